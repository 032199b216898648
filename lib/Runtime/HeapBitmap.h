// A set of word addresses in the heap, at a bit each.

#ifndef LOCKSTEP_LIB_RUNTIME_HEAPBITMAP_H
#define LOCKSTEP_LIB_RUNTIME_HEAPBITMAP_H

#include "Heap.h"

#include <bit>

namespace lockstep::runtime {

class HeapBitmap {
public:
  /// The heap must have been reserved.
  void reserve() {
    Base = TheHeap.begin();
    Groups = reserveTable<uint64_t>(TheHeap.capacity() / GroupBytes);
  }

  bool contains(const char *Address) const {
    return (groupAt(Address) & bitAt(Address)) != 0;
  }
  void insert(const char *Address) { groupAt(Address) |= bitAt(Address); }

  /// The last member at or before \p Address in its block, or null.
  char *findAtOrBefore(char *Address) const {
    char *Start = alignDown(Address, GroupBytes);
    char *Block = alignDown(Address, BlockBytes);
    uint64_t Bits = groupAt(Start) & (2 * bitAt(Address) - 1);
    while (Bits == 0) {
      if (Start == Block)
        return nullptr;
      Start -= GroupBytes;
      Bits = groupAt(Start);
    }
    return Start + (std::bit_width(Bits) - 1) * sizeof(Word);
  }

  // The rest work on whole groups: the addresses whose bits share a word.
  static constexpr size_t GroupBytes = 64 * sizeof(Word);

  bool isGroupEmpty(const char *Address) const { return groupAt(Address) == 0; }
  void clear(const char *Begin, size_t Bytes) {
    memset(&groupAt(Begin), 0, Bytes / GroupBytes * sizeof(uint64_t));
  }
  template <typename Visitor>
  void forEach(char *Begin, size_t Bytes, Visitor Visit) const {
    for (char *Start = Begin; Start != Begin + Bytes; Start += GroupBytes)
      for (uint64_t Bits = groupAt(Start); Bits != 0; Bits &= Bits - 1)
        Visit(Start + std::countr_zero(Bits) * sizeof(Word));
  }

private:
  uint64_t &groupAt(const char *Address) const {
    return Groups[static_cast<size_t>(Address - Base) / GroupBytes];
  }
  static uint64_t bitAt(const char *Address) {
    return uint64_t{1} << reinterpret_cast<Word>(Address) / sizeof(Word) % 64;
  }

  char *Base = nullptr;
  uint64_t *Groups = nullptr;
};

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_HEAPBITMAP_H
