// Creates arrays.

#include "Collector.h"

#include <algorithm>

namespace lockstep::runtime {

/// A word that is filled with copies of the low \p Bytes of \p Element.
static Word repeat(Word Element, size_t Bytes) {
  if (Bytes == 0 || Bytes == sizeof(Word))
    return Element;
  Word Mask = (Word{1} << 8 * Bytes) - 1;
  return (Element & Mask) * (~Word{0} / Mask);
}

Word lockstepArrayNew(Word Length, Word Initial, Word ElementBytes,
                      Word IsTraced) {
  // Any length past this bound is too large, and none up to it overflows.
  Word Bounded = std::min(Length, Header::MaxSize * sizeof(Word));
  size_t Words = roundUp(Bounded * ElementBytes, sizeof(Word)) / sizeof(Word);
  Object *Array = allocateObject(1 + Words, /*RawWords=*/1, /*Tag=*/0,
                                 IsTraced ? 0 : Header::AllRaw);
  Array->words()[0] = Length;
  std::fill_n(Array->words() + 1, Words, repeat(Initial, ElementBytes));
  return Array->pointer();
}

} // namespace lockstep::runtime
