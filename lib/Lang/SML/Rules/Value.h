// The oracle's values, and the collector that owns them. No types are left when
// a program runs, so each number says how wide it is.

#ifndef LOCKSTEP_LIB_LANG_SML_RULES_VALUE_H
#define LOCKSTEP_LIB_LANG_SML_RULES_VALUE_H

#include "lockstep/Support/Integer.h"

#include <vector>

namespace lockstep::sml::rules {

struct Object;

struct Value {
  enum class Form : uint8_t {
    Unit, ///< Also what a slot holds before it is set.
    Int,  ///< With no Bits, an unbounded integer that fits in Number.
    Word, ///< Also a character.
    Real,
    Constructor, ///< Of its Symbol; a constant, or a function yet to be
                 ///< applied.
    Primitive,   ///< Of the expression that mentions it.
    // The rest are objects. After each, what its Info and its fields are.
    LargeInt,
    Record,        ///< Its first label; the fields.
    Constructed,   ///< The constructor's Symbol; the argument.
    Reference,     ///< Nothing; the contents.
    Array,         ///< Nothing; the elements.
    Vector,        ///< The same. A string is one of characters.
    Closure,       ///< The `fn`; the frame that it was made in.
    ExceptionName, ///< Its Symbol.
    Packet,        ///< The Location of its last raise; a name and an argument.
    Frame,         ///< Nothing; the enclosing frame, its depth, the slots.
  };

  Form Kind = Form::Unit;
  uint8_t Bits = 0;
  union {
    int64_t Number = 0;
    double Real;
    const void *Static;
    Object *Heap;
  };

  bool is(Form Other) const { return Kind == Other; }
  bool isObject() const { return Kind >= Form::LargeInt; }
  /// Of any integer; or of a word, as unsigned.
  Integer integer() const;
  llvm::MutableArrayRef<Value> fields() const;
  Value &operator[](size_t Index) const { return fields()[Index]; }
  template <typename Info> const Info *info() const;
};

struct Object {
  size_t Size : 62;
  size_t IsNumber : 1;
  size_t IsMarked : 1;
  const void *Info;
};

inline llvm::MutableArrayRef<Value> Value::fields() const {
  return {reinterpret_cast<Value *>(Heap + 1), Heap->Size};
}

template <typename Info> const Info *Value::info() const {
  return static_cast<const Info *>(isObject() ? Heap->Info : Static);
}

inline Value makeStatic(Value::Form Kind, const void *Info) {
  return {.Kind = Kind, .Static = Info};
}

/// Keeps the low \p Bits of \p Number.
Value makeWord(unsigned Bits, uint64_t Number);
/// Rounds \p Number to \p Bits.
Value makeReal(unsigned Bits, double Number);

/// Marks and sweeps, but only when asked, so a step need not protect what it
/// holds.
class Heap {
public:
  /// The most bytes that live values may take.
  static constexpr size_t Capacity = size_t{4} << 30;

  Heap() = default;
  Heap(const Heap &) = delete;
  ~Heap();

  Value allocate(Value::Form Kind, const void *Info, size_t Size,
                 Value Initial = {});
  Value make(Value::Form Kind, const void *Info, ArrayRef<Value> Fields);
  /// \p Number must fit in \p Bits, unless those are 0.
  Value integer(unsigned Bits, const Integer &Number);
  Value string(StringRef Text);

  bool wantsCollection() const { return Bytes > Threshold; }
  /// A collection is a call of `mark` for each root, and then `sweep`, which
  /// returns whether the rest fits.
  void mark(Value Root);
  bool sweep();

private:
  static constexpr size_t LeastGrowth = size_t{4} << 20;

  std::vector<Object *> Objects;
  std::vector<Value> Unscanned;
  size_t Roots = 0;
  size_t Bytes = 0;
  size_t Threshold = LeastGrowth;
};

/// Of an array or a vector of characters.
std::string bytesOf(Value Sequence);

} // namespace lockstep::sml::rules

#endif // LOCKSTEP_LIB_LANG_SML_RULES_VALUE_H
