// Empties the nursery. What the stack points to cannot move, and is promoted
// where it lies. Every other small survivor is copied to the old space.

#include "LargeSpace.h"
#include "Nursery.h"
#include "OldSpace.h"
#include "RememberedSet.h"
#include "Tracing.h"

namespace lockstep::runtime {

static constexpr Word SurvivorFlags = Header::Old | Header::Watched;

/// Survivors whose own pointers have yet to be followed.
static constinit Vector<Object *> Pending;

static Object *findYoung(char *Address) {
  switch (TheHeap.kindAt(Address)) {
  case BlockKind::Nursery:
    return TheNursery.find(Address);
  case BlockKind::Large:
    return TheLargeSpace.find(Address);
  default:
    return nullptr;
  }
}

namespace {
class Evacuator {
public:
  void pin(Object *Young);
  /// Updates a root, and evacuates everything that it leads to.
  void evacuate(Word &Root);
  void drain();

  size_t survivingBytes() const { return SurvivingBytes; }

private:
  Object *forward(Word &Slot);
  Object *copy(Object *Young);
  void scanFrom(Object *Survivor);

  size_t SurvivingBytes = 0;
};
} // namespace

void Evacuator::pin(Object *Young) {
  if (Young->isOld())
    return;
  Young->Head.Bits |= SurvivorFlags;
  Pending.push(Young);
  if (TheHeap.kindAt(Young->begin()) == BlockKind::Nursery) {
    TheOldSpace.adopt(Young);
    SurvivingBytes += Young->bytes();
  }
}

[[gnu::always_inline]] inline Object *Evacuator::copy(Object *Young) {
  Header Head = Young->Head;
  size_t Bytes = Young->bytes();
  Object *Copy = Object::at(TheOldSpace.allocate(Bytes));
  // Most objects are tiny, and a copy of fixed size is two instructions.
  if (Bytes <= OldSpace::MinimumRoom)
    memmove(Copy, Young, OldSpace::MinimumRoom);
  else
    memcpy(Copy, Young, Bytes);
  Copy->Head = {Head.Bits | SurvivorFlags};
  static_assert(Header::Forwarded == PointerTag);
  Young->Head = {Copy->pointer()};
  SurvivingBytes += Bytes;
  return Copy;
}

/// Makes \p Slot point to an old object. Returns that if it is a new survivor.
[[gnu::always_inline]] inline Object *Evacuator::forward(Word &Slot) {
  if (!isPointer(Slot))
    return nullptr;
  Object *Target = Object::of(Slot);
  if (Target->isOld())
    return nullptr;
  if (Target->Head.has(Header::Forwarded)) {
    Slot = Target->Head.Bits;
    return nullptr;
  }
  if (Target->bytes() > MaxSmallBytes) [[unlikely]] {
    Target->Head.Bits |= SurvivorFlags;
    return Target;
  }
  Object *Copy = copy(Target);
  Slot = Copy->pointer();
  return Copy;
}

/// Goes depth first, into the first field first. A list's elements then lie
/// between its cells, and the work list stays short however long the list is.
void Evacuator::scanFrom(Object *Survivor) {
  while (Survivor) {
    std::span<Word> Slots = Survivor->traced();
    Survivor = nullptr;
    for (auto Slot = Slots.rbegin(); Slot != Slots.rend(); ++Slot) {
      Object *Child = forward(*Slot);
      if (!Child)
        continue;
      if (Survivor)
        Pending.push(Survivor);
      Survivor = Child;
    }
    if (!Survivor && !Pending.empty())
      Survivor = Pending.pop();
  }
}

void Evacuator::evacuate(Word &Root) { scanFrom(forward(Root)); }

void Evacuator::drain() {
  if (!Pending.empty())
    scanFrom(Pending.pop());
}

size_t collectYoung(std::span<const Word> Frames) {
  TheNursery.close();
  Evacuator Survivors;
  // Nothing may move until everything that must not has been pinned.
  scanConservatively(Frames, findYoung,
                     [&](Object *Found) { Survivors.pin(Found); });
  Survivors.drain();
  for (Word &Root : std::span(LockstepProgram.Roots, LockstepProgram.RootCount))
    Survivors.evacuate(Root);
  TheRememberedSet.drain([&](Word &Slot) { Survivors.evacuate(Slot); });
  TheNursery.sweep();
  TheLargeSpace.sweepYoung();
  return Survivors.survivingBytes();
}

} // namespace lockstep::runtime
