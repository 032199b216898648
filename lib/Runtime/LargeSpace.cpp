// Keeps the lists of young and of old large objects.

#include "LargeSpace.h"

#include "OldSpace.h"
#include "Settings.h"

#include <algorithm>

namespace lockstep::runtime {

void LargeSpace::reserve() {
  Owners = reinterpret_cast<char **>(
      reserveTable<Word>(TheHeap.capacity() / BlockBytes));
}

char *LargeSpace::tryAllocate(size_t Bytes) {
  size_t Blocks = roundUp(Bytes, BlockBytes) / BlockBytes;
  char *Begin = TheHeap.take(Blocks, BlockKind::Large);
  if (!Begin)
    return nullptr;
  std::fill_n(Owners + TheHeap.blockIndex(Begin), Blocks, Begin);
  Young.push({Begin, Blocks});
  return Begin;
}

Object *LargeSpace::find(char *Address) const {
  Object *Owner = Object::at(Owners[TheHeap.blockIndex(Address)]);
  return Address < Owner->end() ? Owner : nullptr;
}

void LargeSpace::release(Run Dead) {
  if (TheSettings.isStressed())
    memset(Dead.Begin, PoisonByte, Dead.Blocks * BlockBytes);
  TheHeap.release(Dead.Begin, Dead.Blocks);
}

void LargeSpace::sweepYoung() {
  for (Run Candidate : Young) {
    if (Object::at(Candidate.Begin)->isOld())
      Old.push(Candidate);
    else
      release(Candidate);
  }
  Young.clear();
}

size_t LargeSpace::sweepOld(HeapBitmap &Marks) {
  size_t LiveBytes = 0;
  Old.retain([&](Run Candidate) {
    if (!Marks.contains(Candidate.Begin)) {
      release(Candidate);
      return false;
    }
    Marks.clear(Candidate.Begin, HeapBitmap::GroupBytes);
    LiveBytes += Candidate.Blocks * BlockBytes;
    return true;
  });
  return LiveBytes;
}

} // namespace lockstep::runtime
