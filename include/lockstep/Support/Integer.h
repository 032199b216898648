// Unbounded integers for the compiler and the oracles. Executables have their
// own, in the runtime.

#ifndef LOCKSTEP_SUPPORT_INTEGER_H
#define LOCKSTEP_SUPPORT_INTEGER_H

#include "lockstep/Support/LLVM.h"

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace lockstep {

/// An immutable integer that is cheap to copy. One that fits in 64 bits
/// allocates nothing.
class Integer {
public:
  Integer(int64_t Value = 0) : Small(Value) {}
  static Integer fromUnsigned(uint64_t Value);

  /// Reads digits after an optional `-`. \p Base is from 2 to 36.
  static std::optional<Integer> parse(StringRef Text, unsigned Base = 10);

  std::string toString() const;
  std::optional<int64_t> toInt64() const;
  /// The value modulo 2^64.
  uint64_t lowBits() const;
  /// The absolute value in base 2^64, least significant digit first.
  SmallVector<uint64_t, 2> magnitude() const;

  bool isZero() const { return !Large && Small == 0; }
  bool isNegative() const { return *this < 0; }

  Integer operator-() const { return Integer(0) - *this; }
  friend Integer operator+(const Integer &A, const Integer &B);
  friend Integer operator-(const Integer &A, const Integer &B);
  friend Integer operator*(const Integer &A, const Integer &B);

  // As in two's complement. A shift to the right rounds down, and one to the
  // left must leave a number that fits in memory.
  friend Integer operator&(const Integer &A, const Integer &B);
  friend Integer operator|(const Integer &A, const Integer &B);
  friend Integer operator^(const Integer &A, const Integer &B);
  Integer shiftedLeft(uint64_t Distance) const;
  Integer shiftedRight(uint64_t Distance) const;
  /// Of the absolute value, rounded down. That of zero is 0.
  uint64_t log2() const;

  // The divisor must not be zero. `quot` and `rem` round toward zero; `div`
  // and `mod` round down.
  Integer quot(const Integer &Divisor) const;
  Integer rem(const Integer &Divisor) const;
  Integer div(const Integer &Divisor) const;
  Integer mod(const Integer &Divisor) const;

  friend std::strong_ordering operator<=>(const Integer &A, const Integer &B);
  friend bool operator==(const Integer &A, const Integer &B) {
    return (A <=> B) == 0;
  }

private:
  struct Big;
  class View;

  static Integer normalise(std::shared_ptr<Big> Value);
  template <typename Operation>
  static Integer compute(Operation Apply, const Integer &A, const Integer &B);
  bool dividesInWord(const Integer &Divisor) const;

  int64_t Small;
  std::shared_ptr<const Big> Large; ///< Set only beyond 64 bits.
};

raw_ostream &operator<<(raw_ostream &Out, const Integer &Value);

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_INTEGER_H
