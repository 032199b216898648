// The places in old objects that may point to young ones.

#ifndef LOCKSTEP_LIB_RUNTIME_REMEMBEREDSET_H
#define LOCKSTEP_LIB_RUNTIME_REMEMBEREDSET_H

#include "HeapBitmap.h"
#include "Vector.h"

namespace lockstep::runtime {

/// Holds nothing twice, so its size is bounded by the heap's however often a
/// program stores without allocating.
class RememberedSet {
public:
  void reserve() { Slots.reserve(); }

  void addCell(Object *Cell) {
    Cell->Head.Bits &= ~Header::Watched;
    Cells.push(Cell);
  }
  void addSlot(Word *Slot) {
    auto *Address = reinterpret_cast<char *>(Slot);
    if (Slots.isGroupEmpty(Address))
      SlotGroups.push(alignDown(Address, HeapBitmap::GroupBytes));
    Slots.insert(Address);
  }

  /// Visits each remembered word, and forgets it.
  template <typename Visitor> void drain(Visitor Visit) {
    for (Object *Cell : Cells) {
      Cell->Head.Bits |= Header::Watched;
      for (Word &Slot : Cell->traced())
        Visit(Slot);
    }
    for (char *Group : SlotGroups) {
      Slots.forEach(Group, HeapBitmap::GroupBytes, [&](char *Address) {
        Visit(*reinterpret_cast<Word *>(Address));
      });
      Slots.clear(Group, HeapBitmap::GroupBytes);
    }
    Cells.clear();
    SlotGroups.clear();
  }

private:
  Vector<Object *> Cells;
  HeapBitmap Slots;
  /// Where Slots has members.
  Vector<char *> SlotGroups;
};

inline constinit RememberedSet TheRememberedSet;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_REMEMBEREDSET_H
