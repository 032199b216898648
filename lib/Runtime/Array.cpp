// Creates, copies and compares arrays.

#include "Collector.h"

#include <algorithm>
#include <bit>

namespace lockstep::runtime {

/// A word that is filled with copies of the low \p Bytes of \p Element.
static Word repeat(Word Element, size_t Bytes) {
  if (Bytes == 0 || Bytes == sizeof(Word))
    return Element;
  Word Mask = (Word{1} << 8 * Bytes) - 1;
  return (Element & Mask) * (~Word{0} / Mask);
}

static Object *allocateArray(Word Length, Word ElementBytes, bool IsTraced) {
  // Any length past this bound is too large, and none up to it overflows.
  Word Bounded = std::min(Length, Header::MaxSize * sizeof(Word));
  size_t Words = roundUp(Bounded * ElementBytes, sizeof(Word)) / sizeof(Word);
  Object *Array = allocateObject(1 + Words, /*RawWords=*/1, /*Tag=*/0,
                                 IsTraced ? 0 : Header::AllRaw);
  Array->words()[0] = Length;
  return Array;
}

Word lockstepArrayAllocate(Word Length, Word ElementBytes) {
  return allocateArray(Length, ElementBytes, /*IsTraced=*/false)->pointer();
}

Word lockstepArrayNew(Word Length, Word Initial, Word ElementBytes,
                      Word IsTraced) {
  Object *Array = allocateArray(Length, ElementBytes, IsTraced);
  std::fill_n(Array->words() + 1, Array->Head.size() - 1,
              repeat(Initial, ElementBytes));
  return Array->pointer();
}

void lockstepArrayCopy(Word To, Word ToIndex, Word From, Word FromIndex,
                       Word Count) {
  Word *Slots = Object::of(To)->words() + 1 + ToIndex;
  memmove(Slots, Object::of(From)->words() + 1 + FromIndex,
          Count * sizeof(Word));
  if (Object::of(To)->isOld())
    for (Word &Slot : std::span(Slots, Count))
      lockstepRememberSlot(&Slot);
}

static int64_t signOf(int64_t Number) { return (Number > 0) - (Number < 0); }

/// Goes a word at a time. What lies in the last word beyond the length is junk.
int64_t lockstepArrayCompare(Word A, Word B) {
  const Word *Left = Object::of(A)->words();
  const Word *Right = Object::of(B)->words();
  size_t Common = std::min(Left[0], Right[0]);
  for (size_t Done = 0; Done < Common; Done += sizeof(Word)) {
    size_t Index = 1 + Done / sizeof(Word);
    if (Left[Index] == Right[Index])
      continue;
    size_t Byte = std::countr_zero(Left[Index] ^ Right[Index]) / 8;
    if (Done + Byte >= Common)
      break;
    return signOf(static_cast<uint8_t>(Left[Index] >> 8 * Byte) -
                  static_cast<uint8_t>(Right[Index] >> 8 * Byte));
  }
  return signOf(Left[0] - Right[0]);
}

} // namespace lockstep::runtime
