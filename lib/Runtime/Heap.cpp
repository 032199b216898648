// Hands out runs of blocks, and finds the holes between marked lines.

#include "Heap.h"

#include <algorithm>

namespace lockstep::runtime {

void Heap::reserve(size_t Bytes) {
  Capacity = roundUp(Bytes, BlockBytes);
  char *DeepPart = alignUp(
      reservePages(Capacity + HugePageBytes) + SmallPagedHeap, HugePageBytes);
  Base = DeepPart - SmallPagedHeap;
  preferHugePages(DeepPart, Base + Capacity);
  Kinds = reserveTable<BlockKind>(Capacity / BlockBytes);
  Lines = reserveTable<uint8_t>(Capacity / LineBytes);
}

/// The index of the first byte in [From, Bound) to equal \p Value, or Bound.
static size_t findByte(const void *Table, size_t From, size_t Bound,
                       uint8_t Value) {
  const auto *Bytes = static_cast<const uint8_t *>(Table);
  const void *Found = memchr(Bytes + From, Value, Bound - From);
  return Found ? static_cast<const uint8_t *>(Found) - Bytes : Bound;
}

size_t Heap::nextFree(size_t Index) const {
  return findByte(Kinds, Index, Frontier,
                  static_cast<uint8_t>(BlockKind::Free));
}

size_t Heap::nextUsed(size_t Index, size_t Bound) const {
  while (Index < Bound && Kinds[Index] == BlockKind::Free)
    ++Index;
  return Index;
}

char *Heap::take(size_t Count, BlockKind Kind) {
  LowestFree = nextFree(LowestFree);
  for (size_t First = LowestFree; First + Count <= Capacity / BlockBytes;) {
    size_t End = nextUsed(First, First + Count);
    if (End != First + Count) {
      First = nextFree(End);
      continue;
    }
    std::fill_n(Kinds + First, Count, Kind);
    Frontier = std::max(Frontier, End);
    Used += Count * BlockBytes;
    Peak = std::max(Peak, Used);
    return blockAt(First);
  }
  return nullptr;
}

void Heap::release(char *Run, size_t Count) {
  std::fill_n(&kindAt(Run), Count, BlockKind::Free);
  LowestFree = std::min(LowestFree, blockIndex(Run));
  Used -= Count * BlockBytes;
}

void Heap::trim(size_t KeptBytes) {
  size_t ToKeep = KeptBytes / BlockBytes;
  for (size_t First = nextFree(LowestFree); First < Frontier;) {
    size_t End = nextUsed(First, Frontier);
    size_t Kept = std::min(ToKeep, End - First);
    ToKeep -= Kept;
    discardPages(blockAt(First + Kept), blockAt(End));
    First = nextFree(End);
  }
}

size_t Heap::countMarkedLines(const char *Block) const {
  // A sum in bytes cannot overflow here, and vectorises best.
  static_assert(LinesPerBlock <= UINT8_MAX);
  uint8_t Count = 0;
  for (uint8_t Mark : std::span(lineAt(Block), LinesPerBlock))
    Count += Mark;
  return Count;
}

Hole Heap::findHole(Hole Range) const {
  const uint8_t *Marks = lineAt(Range.Begin);
  size_t Count = Range.size() / LineBytes;
  size_t First = findByte(Marks, 0, Count, 0);
  size_t End = findByte(Marks, First, Count, 1);
  return {Range.Begin + First * LineBytes, Range.Begin + End * LineBytes};
}

} // namespace lockstep::runtime
