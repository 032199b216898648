// Arithmetic on integers of any size, with GMP working on heap objects in
// place.

#ifndef LOCKSTEP_LIB_RUNTIME_BIGINTEGER_H
#define LOCKSTEP_LIB_RUNTIME_BIGINTEGER_H

#include "Object.h"

namespace lockstep::runtime {

constexpr int64_t smallValue(Word Value) {
  return static_cast<int64_t>(Value) >> 1;
}
constexpr Word smallInteger(int64_t Value) {
  return static_cast<Word>(Value) << 1;
}

/// An integer, small or big, as a sign and limbs. Since it lives on the stack,
/// it keeps a big integer from moving.
class IntegerView {
public:
  explicit IntegerView(Word Value) {
    if (isPointer(Value)) {
      Object *Big = Object::of(Value);
      Limbs = Big->words();
      Size = Big->Head.size();
      IsNegative = Big->Head.tag() != 0;
      return;
    }
    IsNegative = smallValue(Value) < 0;
    OnlyLimb = IsNegative ? -smallValue(Value) : smallValue(Value);
    Limbs = &OnlyLimb;
    Size = Value != 0;
  }
  IntegerView(const IntegerView &) = delete;

  const Word *Limbs;
  size_t Size; ///< The last limb is not zero.
  bool IsNegative;

private:
  Word OnlyLimb;
};

/// Which result of a division is wanted, and which way it rounds.
enum class Division { Quot, Rem, Div, Mod };

constexpr bool wantsQuotient(Division Kind) {
  return Kind == Division::Quot || Kind == Division::Div;
}
constexpr bool roundsDown(Division Kind) {
  return Kind == Division::Div || Kind == Division::Mod;
}

/// Makes GMP's temporary storage respect the heap limit.
void limitBigIntegerMemory();

Word integerFromLimbs(std::span<const Word> Limbs, bool IsNegative);

Word bigAdd(Word A, Word B);
Word bigSubtract(Word A, Word B);
Word bigMultiply(Word A, Word B);
Word bigDivide(Word A, Word B, Division Kind);
int bigCompare(Word A, Word B);

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_BIGINTEGER_H
