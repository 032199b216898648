// Allocates in free lines, and sweeps blocks after marking.

#include "OldSpace.h"

#include "Settings.h"

#include <utility>

namespace lockstep::runtime {

void OldSpace::reserve() { Starts.reserve(); }

char *OldSpace::allocateElsewhere(size_t Bytes) {
  if (Bytes <= LineBytes) {
    Current = claimHole();
    return takeFrom(Current, Bytes);
  }
  if (Overflow.size() < Bytes) {
    // Trying one hole lets a program that has only such objects reuse lines.
    Overflow = claimHole();
    if (Overflow.size() < Bytes)
      Overflow = claimBlock();
  }
  return takeFrom(Overflow, Bytes);
}

Hole OldSpace::claimHole() {
  Hole Found = Holes.next();
  return Found.size() != 0 ? Found : claimBlock();
}

Hole OldSpace::claimBlock() {
  char *Block = TheHeap.take(1, BlockKind::Old);
  if (!Block)
    outOfMemory();
  Blocks.push(Block);
  return {Block, Block + BlockBytes};
}

void OldSpace::adoptBlock(char *Block) {
  TheHeap.kindAt(Block) = BlockKind::Old;
  Blocks.push(Block);
  Holes.add(Block);
}

Object *OldSpace::find(char *Address) const {
  Object *Nearest = Object::at(Starts.findAtOrBefore(Address));
  return Nearest && Address < Nearest->end() ? Nearest : nullptr;
}

void OldSpace::startMarking() {
  Holes.clear();
  Current = Overflow = {};
  for (char *Block : Blocks)
    TheHeap.clearLines(Block);
}

size_t OldSpace::sweep(HeapBitmap &Marks) {
  std::swap(Starts, Marks);
  size_t LiveLines = 0;
  Blocks.retain([&](char *Block) {
    Marks.clear(Block, BlockBytes);
    if (TheSettings.isStressed())
      poisonGaps(Block);
    size_t Lines = TheHeap.countMarkedLines(Block);
    LiveLines += Lines;
    if (Lines == 0)
      TheHeap.release(Block, 1);
    else if (Lines < LinesPerBlock)
      Holes.add(Block);
    return Lines != 0;
  });
  return LiveLines * LineBytes;
}

void OldSpace::poisonGaps(char *Block) const {
  char *Gap = Block;
  Starts.forEach(Block, BlockBytes, [&](char *Start) {
    memset(Gap, PoisonByte, Start - Gap);
    Gap = Object::at(Start)->end();
  });
  memset(Gap, PoisonByte, Block + BlockBytes - Gap);
}

} // namespace lockstep::runtime
