// Marks the old objects that are reachable, and the lines that they lie on.
// Nothing moves, so no room has to be kept free for copies.

#include "LargeSpace.h"
#include "Nursery.h"
#include "OldSpace.h"
#include "Tracing.h"

namespace lockstep::runtime {

/// Empty between collections.
static constinit HeapBitmap Marks;
/// Marked objects whose own pointers have yet to be followed.
static constinit Vector<Object *> Pending;

void reserveMarks() { Marks.reserve(); }

static Object *findOld(char *Address) {
  switch (TheHeap.kindAt(Address)) {
  case BlockKind::Old:
    return TheOldSpace.find(Address);
  case BlockKind::Large:
    return TheLargeSpace.find(Address);
  default:
    return nullptr;
  }
}

/// Marks what \p Value points to, and returns it unless it was marked already.
/// Static data lies outside the heap and leads nowhere into it.
static Object *mark(Word Value) {
  if (!isPointer(Value) || !TheHeap.contains(Value))
    return nullptr;
  Object *Target = Object::of(Value);
  if (Marks.contains(Target->begin()))
    return nullptr;
  Marks.insert(Target->begin());
  return Target;
}

/// Follows the order in which objects were copied, and so runs through memory
/// mostly forwards.
static void markFrom(Word Root) {
  for (Object *Live = mark(Root); Live;) {
    if (TheHeap.kindAt(Live->begin()) == BlockKind::Old)
      TheHeap.markLines(Live->begin(), Live->end());
    std::span<Word> Slots = Live->traced();
    Live = nullptr;
    for (auto Slot = Slots.rbegin(); Slot != Slots.rend(); ++Slot) {
      Object *Child = mark(*Slot);
      if (!Child)
        continue;
      if (Live) {
        __builtin_prefetch(Live);
        Pending.push(Live);
      }
      Live = Child;
    }
    if (!Live && !Pending.empty())
      Live = Pending.pop();
  }
}

size_t collectOld(std::span<const Word> Frames) {
  TheNursery.retireAll();
  TheOldSpace.startMarking();
  scanConservatively(Frames, findOld,
                     [](Object *Found) { markFrom(Found->pointer()); });
  for (Word Root : std::span(LockstepProgram.Roots, LockstepProgram.RootCount))
    markFrom(Root);
  size_t LargeBytes = TheLargeSpace.sweepOld(Marks);
  return LargeBytes + TheOldSpace.sweep(Marks);
}

} // namespace lockstep::runtime
