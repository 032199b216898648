// Feeds the allocation window, and finds young objects from addresses in them.

#include "Nursery.h"

#include "OldSpace.h"
#include "Settings.h"

#include <algorithm>

namespace lockstep::runtime {

constinit AllocationWindow LockstepWindow = {};

/// Each refill of the window records where an object starts, so this bounds the
/// walk that finds any other.
static constexpr size_t WindowBytes = 4 * KiB;

/// A block with more old lines has holes too small to be worth allocating in.
static constexpr size_t MaxOldLines = 8;

/// Follows the last object in a hole. No object's header looks like this.
static constexpr Header EndMarker = {Header::Forwarded};

void Nursery::reserve() { KnownStarts.reserve(); }

char *Nursery::tryAllocate(size_t Bytes) {
  while (Hole{LockstepWindow.Next, Current.End}.size() <
         Bytes + sizeof(EndMarker))
    if (!openNextHole())
      return nullptr;
  char *Start = LockstepWindow.Next;
  KnownStarts.insert(Start);
  // Under stress the window stays empty, so that every allocation is counted.
  size_t Room = TheSettings.isStressed() ? 0 : WindowBytes;
  LockstepWindow = {Start + Bytes, std::min(Start + Bytes + Room,
                                            Current.End - sizeof(EndMarker))};
  return Start;
}

bool Nursery::openNextHole() {
  close();
  if (isSpent())
    return false;
  Current = Holes.next();
  if (Current.size() == 0) {
    char *Block = TheHeap.take(1, BlockKind::Nursery);
    if (!Block)
      return false;
    Blocks.push(Block);
    Current = {Block, Block + BlockBytes};
  }
  LockstepWindow = {Current.Begin, Current.Begin};
  return true;
}

void Nursery::close() {
  if (LockstepWindow.Next)
    Object::at(LockstepWindow.Next)->Head = EndMarker;
  Spent = spent();
  Current = {};
  LockstepWindow = {};
}

Object *Nursery::find(char *Address) {
  char *Start = KnownStarts.findAtOrBefore(Address);
  if (!Start)
    return nullptr;
  while (Object::at(Start)->Head.Bits != EndMarker.Bits) {
    char *End = Object::at(Start)->end();
    if (Address < End)
      return Object::at(Start);
    Start = End;
    KnownStarts.insert(Start);
  }
  return nullptr;
}

/// Returns whether the block stays in the nursery.
bool Nursery::sweepBlock(char *Block, bool IsWanted) {
  KnownStarts.clear(Block, BlockBytes);
  if (TheSettings.isStressed())
    TheOldSpace.poisonGaps(Block);
  size_t OldLines = TheHeap.countMarkedLines(Block);
  if (OldLines == 0) {
    TheHeap.release(Block, 1);
    return false;
  }
  if (OldLines > MaxOldLines || !IsWanted) {
    TheOldSpace.adoptBlock(Block);
    return false;
  }
  Holes.add(Block);
  return true;
}

void Nursery::sweep() {
  Holes.clear();
  Spent = 0;
  size_t KeptBytes = 0;
  Blocks.retain([&](char *Block) {
    bool IsKept = sweepBlock(Block, KeptBytes < Budget);
    KeptBytes += IsKept ? BlockBytes : 0;
    return IsKept;
  });
}

void Nursery::retireAll() {
  Holes.clear();
  while (!Blocks.empty())
    TheOldSpace.adoptBlock(Blocks.pop());
}

} // namespace lockstep::runtime
