// The interpreter's values, and the mark-and-sweep collector that owns them.
// Marking keeps its own stack, so long lists and cycles cost nothing special.

#ifndef LOCKSTEP_LIB_IR_INTERPRETER_HEAP_H
#define LOCKSTEP_LIB_IR_INTERPRETER_HEAP_H

#include "lockstep/Support/Integer.h"

#include <vector>

namespace lockstep::ir {

struct Object;

/// Undefined, a small number, or an object. Every scalar is a number: a bool is
/// 0 or 1, and a word or a real is its bits, read as a signed 64-bit integer.
class Datum {
public:
  Datum() = default;
  Datum(Object *Pointer) : Bits(reinterpret_cast<uintptr_t>(Pointer)) {}
  /// \p Number must fit in 63 bits.
  static Datum small(int64_t Number) {
    Datum Result;
    Result.Bits = static_cast<uint64_t>(Number) << 1 | 1;
    return Result;
  }

  bool isUndefined() const { return Bits == 0; }
  bool isSmall() const { return (Bits & 1) != 0; }
  int64_t asSmall() const { return static_cast<int64_t>(Bits) >> 1; }
  Object *asObject() const { return reinterpret_cast<Object *>(Bits); }
  Integer asInteger() const;
  uint64_t asBits() const {
    return isSmall() ? asSmall() : asInteger().lowBits();
  }

  /// Identity.
  bool operator==(const Datum &) const = default;

private:
  uintptr_t Bits = 0;
};

/// This header, and then either its fields or a Boxed number.
struct alignas(Datum) Object {
  uint32_t Size : 30;
  uint32_t IsNumber : 1;
  uint32_t IsMarked : 1;
  /// A constructor, the routine of a closure, the name of an exception tag, or
  /// for an array whether it is a constant.
  uint32_t Tag;

  llvm::MutableArrayRef<Datum> fields() {
    return {reinterpret_cast<Datum *>(this + 1), Size};
  }
  /// Of an array of bytes. Those that are undefined read as zero.
  std::string text();
  void setText(StringRef Text);
};

class Heap {
public:
  /// The most bytes that live objects may take.
  static constexpr size_t Capacity = size_t{4} << 30;

  Heap() = default;
  Heap(const Heap &) = delete;
  ~Heap();

  // Allocation never collects, so values need no rooting within one step.
  Object *allocate(size_t Size, uint32_t Tag = 0, Datum Initial = {});
  Object *constantBytes(StringRef Text);
  Datum number(int64_t Value) {
    Datum Small = Datum::small(Value);
    return Small.asSmall() == Value ? Small : box(Value);
  }
  Datum number(const Integer &Value);

  bool wantsCollection() const { return Bytes > Threshold; }
  /// Frees what \p Roots do not reach. Returns whether the rest fits.
  bool collect(ArrayRef<ArrayRef<Datum>> Roots);

private:
  static constexpr size_t LeastGrowth = size_t{1} << 20;

  Object *adopt(size_t PayloadBytes, Object Header);
  Datum box(const Integer &Value);

  std::vector<Object *> Objects;
  size_t Bytes = 0;
  size_t Threshold = LeastGrowth;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_INTERPRETER_HEAP_H
