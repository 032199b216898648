#include "lockstep/Support/Integer.h"

#include <cstring>
#include <gmp.h>

namespace lockstep {

struct Integer::Big {
  Big() { mpz_init(Value); }
  Big(const Big &) = delete;
  ~Big() { mpz_clear(Value); }

  mpz_t Value;
};

/// Shows any Integer to GMP without allocating.
class Integer::View {
public:
  explicit View(const Integer &Source) {
    if (Source.Large) {
      Pointer = Source.Large->Value;
      return;
    }
    auto Bits = static_cast<mp_limb_t>(Source.Small);
    Limb = Source.Small < 0 ? -Bits : Bits;
    Pointer = mpz_roinit_n(Storage, &Limb, Source.Small < 0 ? -1 : 1);
  }
  View(const View &) = delete;

  mpz_srcptr get() const { return Pointer; }

private:
  mp_limb_t Limb = 0;
  mpz_t Storage;
  mpz_srcptr Pointer;
};

Integer Integer::normalise(std::shared_ptr<Big> Value) {
  if (mpz_fits_slong_p(Value->Value))
    return mpz_get_si(Value->Value);
  Integer Result;
  Result.Large = std::move(Value);
  return Result;
}

template <typename Operation>
Integer Integer::compute(Operation Apply, const Integer &A, const Integer &B) {
  auto Result = std::make_shared<Big>();
  Apply(Result->Value, View(A).get(), View(B).get());
  return normalise(std::move(Result));
}

Integer Integer::fromUnsigned(uint64_t Value) {
  auto Result = std::make_shared<Big>();
  mpz_set_ui(Result->Value, Value);
  return normalise(std::move(Result));
}

std::optional<Integer> Integer::parse(StringRef Text, unsigned Base) {
  StringRef Digits = Text;
  Digits.consume_front("-");
  StringRef Allowed =
      StringRef("0123456789abcdefghijklmnopqrstuvwxyz").take_front(Base);
  if (Digits.empty() ||
      Digits.lower().find_first_not_of(Allowed) != std::string::npos)
    return std::nullopt;
  auto Result = std::make_shared<Big>();
  mpz_set_str(Result->Value, Text.str().c_str(), Base);
  return normalise(std::move(Result));
}

std::string Integer::toString() const {
  if (!Large)
    return std::to_string(Small);
  std::string Text(mpz_sizeinbase(Large->Value, 10) + 2, '\0');
  mpz_get_str(Text.data(), 10, Large->Value);
  Text.resize(std::strlen(Text.c_str()));
  return Text;
}

std::optional<int64_t> Integer::toInt64() const {
  if (Large)
    return std::nullopt;
  return Small;
}

uint64_t Integer::lowBits() const {
  uint64_t Low = mpz_getlimbn(View(*this).get(), 0);
  return isNegative() ? -Low : Low;
}

SmallVector<uint64_t, 2> Integer::magnitude() const {
  View Self(*this);
  const mp_limb_t *Limbs = mpz_limbs_read(Self.get());
  return SmallVector<uint64_t, 2>(Limbs, Limbs + mpz_size(Self.get()));
}

Integer operator+(const Integer &A, const Integer &B) {
  int64_t Sum;
  if (!A.Large && !B.Large && !__builtin_add_overflow(A.Small, B.Small, &Sum))
    return Sum;
  return Integer::compute(mpz_add, A, B);
}

Integer operator-(const Integer &A, const Integer &B) {
  int64_t Difference;
  if (!A.Large && !B.Large &&
      !__builtin_sub_overflow(A.Small, B.Small, &Difference))
    return Difference;
  return Integer::compute(mpz_sub, A, B);
}

Integer operator*(const Integer &A, const Integer &B) {
  int64_t Product;
  if (!A.Large && !B.Large &&
      !__builtin_mul_overflow(A.Small, B.Small, &Product))
    return Product;
  return Integer::compute(mpz_mul, A, B);
}

Integer operator&(const Integer &A, const Integer &B) {
  if (!A.Large && !B.Large)
    return A.Small & B.Small;
  return Integer::compute(mpz_and, A, B);
}

Integer operator|(const Integer &A, const Integer &B) {
  if (!A.Large && !B.Large)
    return A.Small | B.Small;
  return Integer::compute(mpz_ior, A, B);
}

Integer operator^(const Integer &A, const Integer &B) {
  if (!A.Large && !B.Large)
    return A.Small ^ B.Small;
  return Integer::compute(mpz_xor, A, B);
}

Integer Integer::shiftedLeft(uint64_t Distance) const {
  auto Result = std::make_shared<Big>();
  mpz_mul_2exp(Result->Value, View(*this).get(), Distance);
  return normalise(std::move(Result));
}

Integer Integer::shiftedRight(uint64_t Distance) const {
  if (!Large)
    return Small >> std::min<uint64_t>(Distance, 63);
  auto Result = std::make_shared<Big>();
  mpz_fdiv_q_2exp(Result->Value, Large->Value, Distance);
  return normalise(std::move(Result));
}

uint64_t Integer::log2() const {
  return mpz_sizeinbase(View(*this).get(), 2) - 1;
}

/// True when machine division is exact in range and all roundings agree.
bool Integer::dividesInWord(const Integer &Divisor) const {
  assert(!Divisor.isZero() && "division by zero");
  return !Large && !Divisor.Large && Small >= 0 && Divisor.Small > 0;
}

Integer Integer::quot(const Integer &Divisor) const {
  if (dividesInWord(Divisor))
    return Small / Divisor.Small;
  return compute(mpz_tdiv_q, *this, Divisor);
}

Integer Integer::rem(const Integer &Divisor) const {
  if (dividesInWord(Divisor))
    return Small % Divisor.Small;
  return compute(mpz_tdiv_r, *this, Divisor);
}

Integer Integer::div(const Integer &Divisor) const {
  if (dividesInWord(Divisor))
    return Small / Divisor.Small;
  return compute(mpz_fdiv_q, *this, Divisor);
}

Integer Integer::mod(const Integer &Divisor) const {
  if (dividesInWord(Divisor))
    return Small % Divisor.Small;
  return compute(mpz_fdiv_r, *this, Divisor);
}

std::strong_ordering operator<=>(const Integer &A, const Integer &B) {
  if (!A.Large && !B.Large)
    return A.Small <=> B.Small;
  return mpz_cmp(Integer::View(A).get(), Integer::View(B).get()) <=> 0;
}

raw_ostream &operator<<(raw_ostream &Out, const Integer &Value) {
  return Out << Value.toString();
}

} // namespace lockstep
