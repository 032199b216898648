// The slow paths of the write barrier.

#include "RememberedSet.h"

namespace lockstep::runtime {

LOCKSTEP_RARE void lockstepRememberCell(Word Cell) {
  TheRememberedSet.addCell(Object::of(Cell));
}

LOCKSTEP_RARE void lockstepRememberSlot(Word *Slot) {
  if (isPointer(*Slot) && !Object::of(*Slot)->isOld())
    TheRememberedSet.addSlot(Slot);
}

} // namespace lockstep::runtime
