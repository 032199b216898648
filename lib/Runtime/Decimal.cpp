// Converts integers to and from decimal.

#include "Decimal.h"

#include "BigInteger.h"
#include "Exit.h"

#include <cstdlib>
#include <cstring>
#include <gmp.h>

namespace lockstep::runtime {

/// Any number with this many digits is small.
static constexpr size_t SmallDigits = 18;

bool isDecimal(const char *Text) {
  return *Text != '\0' && Text[strspn(Text, "0123456789")] == '\0';
}

Word parseDecimal(const char *Digits, bool IsNegative) {
  if (strlen(Digits) <= SmallDigits) {
    int64_t Magnitude = strtoll(Digits, nullptr, 10);
    return smallInteger(IsNegative ? -Magnitude : Magnitude);
  }
  mpz_t Magnitude;
  mpz_init_set_str(Magnitude, Digits, 10);
  Word Value = integerFromLimbs(
      {mpz_limbs_read(Magnitude), mpz_size(Magnitude)}, IsNegative);
  mpz_clear(Magnitude);
  return Value;
}

static void writeLimb(Word Limb) {
  char Digits[20];
  char *End = Digits + sizeof(Digits);
  char *First = End;
  do {
    *--First = static_cast<char>('0' + Limb % 10);
    Limb /= 10;
  } while (Limb != 0);
  lockstepWriteText(First, End - First);
}

static void writeLimbs(const IntegerView &Value) {
  mpz_t Magnitude;
  mpz_roinit_n(Magnitude, Value.Limbs, Value.Size);
  auto *Digits = static_cast<char *>(malloc(mpz_sizeinbase(Magnitude, 10) + 2));
  if (!Digits)
    outOfSystemMemory();
  mpz_get_str(Digits, 10, Magnitude);
  lockstepWriteText(Digits, strlen(Digits));
  free(Digits);
}

void lockstepWriteInt(Word Value) {
  IntegerView View(Value);
  if (View.IsNegative)
    lockstepWriteText("-", 1);
  if (View.Size <= 1)
    writeLimb(View.Limbs[0]);
  else
    writeLimbs(View);
}

} // namespace lockstep::runtime
