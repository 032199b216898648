// Each operation allocates the most that its result can need, lets GMP's mpn
// layer fill that in, and gives back what was not used.

#include "BigInteger.h"

#include "Collector.h"
#include "Settings.h"

#include <algorithm>
#include <cstdlib>
#include <gmp.h>

namespace lockstep::runtime {

static size_t TemporaryBytes = 0;

static void *resizeTemporary(void *Storage, size_t OldBytes, size_t NewBytes) {
  TemporaryBytes += NewBytes - OldBytes;
  if (TemporaryBytes > TheSettings.HeapLimit / 2)
    outOfMemory();
  Storage = realloc(Storage, NewBytes);
  if (!Storage)
    outOfSystemMemory();
  return Storage;
}

static void *allocateTemporary(size_t Bytes) {
  return resizeTemporary(nullptr, 0, Bytes);
}

static void freeTemporary(void *Storage, size_t Bytes) {
  TemporaryBytes -= Bytes;
  free(Storage);
}

void limitBigIntegerMemory() {
  mp_set_memory_functions(allocateTemporary, resizeTemporary, freeTemporary);
}

static Object *allocateLimbs(size_t Count, bool IsNegative) {
  return allocateObject(Count, /*RawWords=*/0, IsNegative, Header::AllRaw);
}

/// The integer in the first \p Size limbs of \p Result, the newest object.
static Word normalise(Object *Result, size_t Size) {
  const Word *Limbs = Result->words();
  while (Size != 0 && Limbs[Size - 1] == 0)
    --Size;
  bool IsNegative = Result->Head.tag() != 0;
  Word Lowest = Size == 0 ? 0 : Limbs[0];
  shrinkObject(Result, Size);
  if (Size > 1 || Lowest >= (Word{1} << 62) + IsNegative)
    return Result->pointer();
  return smallInteger(IsNegative ? -Lowest : Lowest);
}

Word integerFromLimbs(std::span<const Word> Limbs, bool IsNegative) {
  Object *Result = allocateLimbs(Limbs.size(), IsNegative);
  std::copy(Limbs.begin(), Limbs.end(), Result->words());
  return normalise(Result, Limbs.size());
}

static int compareMagnitudes(const IntegerView &A, const IntegerView &B) {
  if (A.Size != B.Size)
    return A.Size < B.Size ? -1 : 1;
  return mpn_cmp(A.Limbs, B.Limbs, A.Size);
}

static Word add(const IntegerView &A, const IntegerView &B) {
  bool IsInOrder = compareMagnitudes(A, B) >= 0;
  const IntegerView &Greater = IsInOrder ? A : B;
  const IntegerView &Less = IsInOrder ? B : A;
  size_t Size = Greater.Size;
  Object *Sum = allocateLimbs(Size + 1, Greater.IsNegative);
  Word *Limbs = Sum->words();
  Limbs[Size] =
      A.IsNegative == B.IsNegative
          ? mpn_add(Limbs, Greater.Limbs, Size, Less.Limbs, Less.Size)
          : mpn_sub(Limbs, Greater.Limbs, Size, Less.Limbs, Less.Size);
  return normalise(Sum, Size + 1);
}

Word bigAdd(Word A, Word B) { return add(IntegerView(A), IntegerView(B)); }

Word bigSubtract(Word A, Word B) {
  IntegerView Negated(B);
  Negated.IsNegative = !Negated.IsNegative;
  return add(IntegerView(A), Negated);
}

static Word multiply(const IntegerView &Long, const IntegerView &Short) {
  if (Short.Size == 0)
    return smallInteger(0);
  size_t Size = Long.Size + Short.Size;
  Object *Product = allocateLimbs(Size, Long.IsNegative != Short.IsNegative);
  Word *Limbs = Product->words();
  if (Short.Size == 1)
    Limbs[Long.Size] = mpn_mul_1(Limbs, Long.Limbs, Long.Size, *Short.Limbs);
  else if (Long.Limbs == Short.Limbs)
    mpn_sqr(Limbs, Long.Limbs, Long.Size);
  else
    mpn_mul(Limbs, Long.Limbs, Long.Size, Short.Limbs, Short.Size);
  return normalise(Product, Size);
}

Word bigMultiply(Word A, Word B) {
  IntegerView Left(A);
  IntegerView Right(B);
  return Left.Size >= Right.Size ? multiply(Left, Right)
                                 : multiply(Right, Left);
}

// In both of these, A has at least as many limbs as B. GMP produces a quotient
// and a remainder together, so the unwanted one goes after the result.

static Word quotient(const IntegerView &A, const IntegerView &B,
                     bool RoundsAway) {
  size_t Size = A.Size - B.Size + 1;
  Object *Result = allocateLimbs(Size + B.Size, A.IsNegative != B.IsNegative);
  Word *Limbs = Result->words();
  mpn_tdiv_qr(Limbs, Limbs + Size, 0, A.Limbs, A.Size, B.Limbs, B.Size);
  bool Increments = RoundsAway && !mpn_zero_p(Limbs + Size, B.Size);
  Limbs[Size] = Increments ? mpn_add_1(Limbs, Limbs, Size, 1) : 0;
  return normalise(Result, Size + 1);
}

static Word remainder(const IntegerView &A, const IntegerView &B,
                      bool RoundsAway) {
  Object *Result = allocateLimbs(B.Size == 1 ? 1 : A.Size + 1,
                                 RoundsAway ? B.IsNegative : A.IsNegative);
  Word *Limbs = Result->words();
  if (B.Size == 1)
    Limbs[0] = mpn_mod_1(A.Limbs, A.Size, *B.Limbs);
  else
    mpn_tdiv_qr(Limbs + B.Size, Limbs, 0, A.Limbs, A.Size, B.Limbs, B.Size);
  if (RoundsAway && !mpn_zero_p(Limbs, B.Size))
    mpn_sub_n(Limbs, B.Limbs, Limbs, B.Size);
  return normalise(Result, B.Size);
}

Word bigDivide(Word A, Word B, Division Kind) {
  IntegerView Dividend(A);
  IntegerView Divisor(B);
  // Rounding a negative quotient down takes it away from zero.
  bool RoundsAway = roundsDown(Kind) && Dividend.Size != 0 &&
                    Dividend.IsNegative != Divisor.IsNegative;
  if (Dividend.Size >= Divisor.Size)
    return wantsQuotient(Kind) ? quotient(Dividend, Divisor, RoundsAway)
                               : remainder(Dividend, Divisor, RoundsAway);
  if (wantsQuotient(Kind))
    return smallInteger(RoundsAway ? -1 : 0);
  return RoundsAway ? add(Dividend, Divisor) : A;
}

int bigCompare(Word A, Word B) {
  IntegerView Left(A);
  IntegerView Right(B);
  if (Left.IsNegative != Right.IsNegative)
    return Left.IsNegative ? -1 : 1;
  int Order = compareMagnitudes(Left, Right);
  return Left.IsNegative ? -Order : Order;
}

} // namespace lockstep::runtime
