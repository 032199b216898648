// Empties the nursery. What the stack points to cannot move, and is promoted
// where it lies. Every other small survivor is copied to the old space.

#include "LargeSpace.h"
#include "Nursery.h"
#include "OldSpace.h"
#include "RememberedSet.h"
#include "Tracing.h"

namespace lockstep::runtime {

static constexpr Word SurvivorFlags = Header::Old | Header::Watched;

/// Survivors that stay in place, whose own pointers have yet to be followed.
static constinit Vector<Object *> Unmoved;
/// Words of copies that may still point to young objects.
static constinit Vector<Word *> Pending;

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

/// Asks the table of blocks, because an old object is seldom in the cache.
static bool mayBeYoung(Word Value) {
  return isPointer(Value) && TheHeap.contains(Value) &&
         TheHeap.kindAt(reinterpret_cast<char *>(Value)) != BlockKind::Old;
}

namespace {
/// A word of an old object or a root, and the pointer that it holds.
struct Reference {
  Word *Slot = nullptr;
  Word Value = 0;
};

class Evacuator {
public:
  void pin(Object *Young);
  /// Updates a root, and evacuates everything that it leads to.
  void evacuate(Word &Root);
  /// Evacuates what the objects that stay in place lead to.
  void drain();

  size_t survivingBytes() const { return SurvivingBytes; }

private:
  Reference forward(Reference Young);
  Reference copy(Object *Young, Header Head, Object *Copy);

  size_t SurvivingBytes = 0;
};
} // namespace

void Evacuator::pin(Object *Young) {
  if (Young->isOld())
    return;
  Young->Head.Bits |= SurvivorFlags;
  Unmoved.push(Young);
  if (TheHeap.kindAt(Young->begin()) == BlockKind::Nursery) {
    TheOldSpace.adopt(Young);
    SurvivingBytes += Young->bytes();
  }
}

/// Returns the first field that may be young, and leaves the others pending.
[[gnu::always_inline]] inline Reference
Evacuator::copy(Object *Young, Header Head, Object *Copy) {
  Copy->Head = {Head.Bits | SurvivorFlags};
  static_assert(Header::Forwarded == PointerTag);
  Young->Head = {Copy->pointer()};
  if (Head.has(Header::AllRaw)) {
    memcpy(Copy->words(), Young->words(), Head.size() * sizeof(Word));
    return {};
  }
  Reference First;
  for (size_t Index = Head.size(); Index-- != 0;) {
    Word Field = Copy->words()[Index] = Young->words()[Index];
    if (Index < Head.rawWords() || !mayBeYoung(Field))
      continue;
    __builtin_prefetch(Object::of(Field));
    if (First.Slot)
      Pending.push(First.Slot);
    First = {Copy->words() + Index, Field};
  }
  return First;
}

/// Makes the slot point to an old object. Returns what to forward next, if any.
[[gnu::always_inline]] inline Reference Evacuator::forward(Reference Young) {
  Object *Target = Object::of(Young.Value);
  Header Head = Target->Head;
  if (Head.has(Header::Forwarded | Header::Old)) {
    if (Head.has(Header::Forwarded))
      *Young.Slot = Head.Bits;
    return {};
  }
  size_t Bytes = objectBytes(Head.size());
  if (Bytes > MaxSmallBytes) [[unlikely]] {
    pin(Target);
    return {};
  }
  Object *Copy = Object::at(TheOldSpace.allocate(Bytes));
  *Young.Slot = Copy->pointer();
  SurvivingBytes += Bytes;
  return copy(Target, Head, Copy);
}

/// Goes depth first, into the first field first. A list's elements then lie
/// between its cells, and the work list stays short however long the list is.
void Evacuator::evacuate(Word &Root) {
  if (!mayBeYoung(Root))
    return;
  for (Reference Next = {&Root, Root}; Next.Slot;) {
    Next = forward(Next);
    if (!Next.Slot && !Pending.empty()) {
      Word *Slot = Pending.pop();
      Next = {Slot, *Slot};
    }
  }
}

void Evacuator::drain() {
  while (!Unmoved.empty())
    for (Word &Slot : Unmoved.pop()->traced())
      evacuate(Slot);
}

Survival collectYoung(std::span<const Word> Frames) {
  TheNursery.close();
  Evacuator Survivors;
  // Nothing may move until everything that must not has been pinned.
  scanConservatively(Frames, findYoung,
                     [&](Object *Found) { Survivors.pin(Found); });
  for (Word &Root : std::span(LockstepProgram.Roots, LockstepProgram.RootCount))
    Survivors.evacuate(Root);
  Survivors.drain();
  size_t FromRoots = Survivors.survivingBytes();
  TheRememberedSet.drain([&](Word &Slot) { Survivors.evacuate(Slot); });
  Survivors.drain();
  TheNursery.sweep();
  TheLargeSpace.sweepYoung();
  return {FromRoots, Survivors.survivingBytes() - FromRoots};
}

} // namespace lockstep::runtime
