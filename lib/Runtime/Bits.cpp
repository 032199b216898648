// Integers as strings of bits, in two's complement.

#include "BigInteger.h"
#include "Exit.h"
#include "Settings.h"

#include <algorithm>
#include <bit>
#include <gmp.h>

namespace lockstep::runtime {

namespace {
/// Shows an integer to GMP, which may only read it.
class Operand {
public:
  explicit Operand(Word Value) : View(Value) {
    auto Size = static_cast<mp_size_t>(View.Size);
    mpz_roinit_n(Number, View.Limbs, View.IsNegative ? -Size : Size);
  }
  mpz_srcptr get() const { return Number; }

private:
  IntegerView View;
  mpz_t Number;
};
} // namespace

template <typename Operation, typename Second>
static Word compute(Operation Apply, Word A, Second B) {
  mpz_t Result;
  mpz_init(Result);
  Apply(Result, Operand(A).get(), B);
  Word Value = integerFromLimbs({mpz_limbs_read(Result), mpz_size(Result)},
                                mpz_sgn(Result) < 0);
  mpz_clear(Result);
  return Value;
}

LOCKSTEP_RARE Word lockstepIntAnd(Word A, Word B) {
  return isPointer(A | B) ? compute(mpz_and, A, Operand(B).get()) : A & B;
}

LOCKSTEP_RARE Word lockstepIntOr(Word A, Word B) {
  return isPointer(A | B) ? compute(mpz_ior, A, Operand(B).get()) : A | B;
}

LOCKSTEP_RARE Word lockstepIntXor(Word A, Word B) {
  return isPointer(A | B) ? compute(mpz_xor, A, Operand(B).get()) : A ^ B;
}

Word lockstepIntShl(Word Value, uint64_t Distance) {
  if (Value == smallInteger(0))
    return Value;
  if (!isPointer(Value) && Distance < 63 &&
      smallValue(Value << Distance) >> Distance == smallValue(Value))
    return Value << Distance;
  // GMP counts limbs in an int, and aborts beyond that.
  if (Distance / 8 > std::min<size_t>(TheSettings.HeapLimit / 2, 4 * GiB))
    outOfMemory();
  return compute(mpz_mul_2exp, Value, Distance);
}

Word lockstepIntShr(Word Value, uint64_t Distance) {
  if (isPointer(Value))
    return compute(mpz_fdiv_q_2exp, Value, Distance);
  return smallInteger(smallValue(Value) >> std::min<uint64_t>(Distance, 63));
}

uint64_t lockstepIntLog2(Word Value) {
  IntegerView View(Value);
  if (View.Size == 0)
    return 0;
  return 64 * View.Size - 1 - std::countl_zero(View.Limbs[View.Size - 1]);
}

} // namespace lockstep::runtime
