// The integer operations that generated code calls. Each has three tiers: small
// operands, which save next to no registers; operands of up to two limbs, in
// 128-bit arithmetic, as hashes and random number generators need; and GMP.

#include "BigInteger.h"
#include "Collector.h"

#include <optional>

namespace lockstep::runtime {

namespace {
using DoubleLimb = unsigned __int128;

/// An integer of at most two limbs.
struct Medium {
  DoubleLimb Magnitude;
  bool IsNegative;
};
} // namespace

static bool isMedium(Word Value) {
  return !isPointer(Value) || Object::of(Value)->Head.size() <= 2;
}

static Medium fromSigned(int64_t Value) {
  auto Bits = static_cast<Word>(Value);
  return {Value < 0 ? -Bits : Bits, Value < 0};
}

static Medium unpack(Word Value) {
  if (!isPointer(Value))
    return fromSigned(smallValue(Value));
  Object *Big = Object::of(Value);
  DoubleLimb High = Big->Head.size() == 2 ? Big->words()[1] : 0;
  return {High << 64 | Big->words()[0], Big->Head.tag() != 0};
}

[[gnu::always_inline]] static inline Word pack(Medium Value) {
  auto Low = static_cast<Word>(Value.Magnitude);
  auto High = static_cast<Word>(Value.Magnitude >> 64);
  if (High == 0 && Low < (Word{1} << 62) + Value.IsNegative)
    return smallInteger(Value.IsNegative ? -Low : Low);
  size_t Size = High == 0 ? 1 : 2;
  Object *Big =
      allocateObject(Size, /*RawWords=*/0, Value.IsNegative, Header::AllRaw);
  Big->words()[Size - 1] = High;
  Big->words()[0] = Low;
  return Big->pointer();
}

static std::optional<Medium> add(Medium A, Medium B) {
  if (A.IsNegative != B.IsNegative)
    return A.Magnitude >= B.Magnitude
               ? Medium{A.Magnitude - B.Magnitude, A.IsNegative}
               : Medium{B.Magnitude - A.Magnitude, B.IsNegative};
  if (__builtin_add_overflow(A.Magnitude, B.Magnitude, &A.Magnitude))
    return std::nullopt;
  return A;
}

static Medium negate(Medium A) { return {A.Magnitude, !A.IsNegative}; }

template <Division Kind> static Medium divide(Medium A, Medium B) {
  DoubleLimb Quotient = A.Magnitude / B.Magnitude;
  DoubleLimb Remainder = A.Magnitude - Quotient * B.Magnitude;
  bool SignsDiffer = A.IsNegative != B.IsNegative;
  bool RoundsAway = roundsDown(Kind) && SignsDiffer && Remainder != 0;
  if (wantsQuotient(Kind))
    return {Quotient + RoundsAway, SignsDiffer};
  return RoundsAway ? Medium{B.Magnitude - Remainder, B.IsNegative}
                    : Medium{Remainder, A.IsNegative};
}

// The second tier is out of line, and saves the registers that it needs itself.
#define LOCKSTEP_SECOND_TIER [[gnu::noinline]] LOCKSTEP_RARE static

LOCKSTEP_SECOND_TIER Word addWide(Word A, Word B) {
  if (isMedium(A) && isMedium(B))
    if (std::optional<Medium> Sum = add(unpack(A), unpack(B)))
      return pack(*Sum);
  return bigAdd(A, B);
}

LOCKSTEP_SECOND_TIER Word subtractWide(Word A, Word B) {
  if (isMedium(A) && isMedium(B))
    if (std::optional<Medium> Difference = add(unpack(A), negate(unpack(B))))
      return pack(*Difference);
  return bigSubtract(A, B);
}

LOCKSTEP_SECOND_TIER Word multiplyWide(Word A, Word B) {
  if (isMedium(A) && isMedium(B)) {
    Medium Left = unpack(A);
    Medium Right = unpack(B);
    DoubleLimb Product;
    if (!__builtin_mul_overflow(Left.Magnitude, Right.Magnitude, &Product))
      return pack({Product, Left.IsNegative != Right.IsNegative});
  }
  return bigMultiply(A, B);
}

template <Division Kind> LOCKSTEP_SECOND_TIER Word divideWide(Word A, Word B) {
  if (isMedium(A) && isMedium(B))
    return pack(divide<Kind>(unpack(A), unpack(B)));
  return bigDivide(A, B, Kind);
}

LOCKSTEP_SECOND_TIER int64_t compareWide(Word A, Word B) {
  return bigCompare(A, B);
}

// The first tier computes on immediates as they are: twice their values.

static int64_t twice(Word Small) { return static_cast<int64_t>(Small); }

LOCKSTEP_RARE Word lockstepIntAdd(Word A, Word B) {
  int64_t Sum;
  if (isPointer(A | B) || __builtin_add_overflow(twice(A), twice(B), &Sum))
    return addWide(A, B);
  return Sum;
}

LOCKSTEP_RARE Word lockstepIntSub(Word A, Word B) {
  int64_t Difference;
  if (isPointer(A | B) ||
      __builtin_sub_overflow(twice(A), twice(B), &Difference))
    return subtractWide(A, B);
  return Difference;
}

LOCKSTEP_RARE Word lockstepIntMul(Word A, Word B) {
  int64_t Product;
  if (isPointer(A | B) ||
      __builtin_mul_overflow(smallValue(A), twice(B), &Product))
    return multiplyWide(A, B);
  return Product;
}

template <Division Kind> static Word divideIntegers(Word A, Word B) {
  // Only a division by -1 can overflow.
  if (isPointer(A | B) || B == smallInteger(-1))
    return divideWide<Kind>(A, B);
  int64_t Quotient = twice(A) / twice(B);
  int64_t Remainder = twice(A) % twice(B);
  if (roundsDown(Kind) && Remainder != 0 && (Remainder ^ twice(B)) < 0) {
    --Quotient;
    Remainder += twice(B);
  }
  return wantsQuotient(Kind) ? smallInteger(Quotient) : Remainder;
}

LOCKSTEP_RARE Word lockstepIntQuot(Word A, Word B) {
  return divideIntegers<Division::Quot>(A, B);
}

LOCKSTEP_RARE Word lockstepIntRem(Word A, Word B) {
  return divideIntegers<Division::Rem>(A, B);
}

LOCKSTEP_RARE Word lockstepIntDiv(Word A, Word B) {
  return divideIntegers<Division::Div>(A, B);
}

LOCKSTEP_RARE Word lockstepIntMod(Word A, Word B) {
  return divideIntegers<Division::Mod>(A, B);
}

LOCKSTEP_RARE int64_t lockstepIntCompare(Word A, Word B) {
  if (isPointer(A | B))
    return compareWide(A, B);
  return smallValue(A) - smallValue(B);
}

Word lockstepIntFromSigned(int64_t Value) { return pack(fromSigned(Value)); }

Word lockstepIntFromUnsigned(uint64_t Value) { return pack({Value, false}); }

uint64_t lockstepIntLowBits(Word Value) {
  IntegerView View(Value);
  return View.IsNegative ? -View.Limbs[0] : View.Limbs[0];
}

} // namespace lockstep::runtime
