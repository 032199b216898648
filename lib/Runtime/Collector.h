// Allocation, for the rest of the runtime.

#ifndef LOCKSTEP_LIB_RUNTIME_COLLECTOR_H
#define LOCKSTEP_LIB_RUNTIME_COLLECTOR_H

#include "Exit.h"
#include "Heap.h"

namespace lockstep::runtime {

void startCollector();
void printStatistics();

/// A young object, whose traced words the caller must fill in before anything
/// else is allocated. This may collect.
inline Object *allocateObject(size_t Words, Word RawWords, Word Tag,
                              Word Flags) {
  if (Words > Header::MaxSize)
    fail(ExitStatus::Limit,
         "error: out of memory: an array or integer is too large");
  size_t Bytes = objectBytes(Words);
  char *Start = LockstepWindow.Next;
  if (Bytes <= static_cast<size_t>(LockstepWindow.Limit - Start))
    LockstepWindow.Next += Bytes;
  else
    Start = lockstepAllocate(Bytes);
  Object *New = Object::at(Start);
  New->Head = Header::make(Words, RawWords, Tag, Flags);
  return New;
}

/// Cuts \p Newest, after which nothing has been allocated, down to \p Words.
inline void shrinkObject(Object *Newest, size_t Words) {
  Word Removed = Newest->Head.size() - Words;
  if (Newest->bytes() <= MaxSmallBytes)
    LockstepWindow.Next -= Removed * sizeof(Word);
  Newest->Head.Bits -= Removed << Header::SizeShift;
}

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_COLLECTOR_H
