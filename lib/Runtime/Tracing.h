// The two kinds of collection, and the conservative scan that starts both.

#ifndef LOCKSTEP_LIB_RUNTIME_TRACING_H
#define LOCKSTEP_LIB_RUNTIME_TRACING_H

#include "Heap.h"

namespace lockstep::runtime {

/// The bytes in the small objects that a minor collection kept.
struct Survival {
  size_t FromRoots;
  /// What only old objects lead to, which may themselves be dead.
  size_t FromOld;
};

/// Makes old every young object that the program can reach, and frees the rest.
/// \p Frames holds each stack word and register that may point to one.
Survival collectYoung(std::span<const Word> Frames);

void reserveMarks();

/// Frees the old objects that the program cannot reach. None may be young, and
/// \p Frames is the whole stack. Returns the bytes that are still occupied.
size_t collectOld(std::span<const Word> Frames);

/// Visits each object that a word of \p Frames may stand for. Optimised code
/// can hold an object by an address inside it, and an array by its end.
/// \p Find gives the object that covers an address in the heap, or null.
template <typename Finder, typename Visitor>
void scanConservatively(std::span<const Word> Frames, Finder Find,
                        Visitor Visit) {
  for (Word Candidate : Frames) {
    auto *Address = reinterpret_cast<char *>(Candidate);
    if (TheHeap.contains(Candidate))
      if (Object *Found = Find(Address))
        Visit(Found);
    if (Candidate % sizeof(Word) != 0 || !TheHeap.contains(Candidate - 1))
      continue;
    // An array starts with a raw word, which spares most other neighbours.
    Object *Before = Find(Address - 1);
    if (Before && Before->traced().size() != Before->Head.size())
      Visit(Before);
  }
}

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_TRACING_H
