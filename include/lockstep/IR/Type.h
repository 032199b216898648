// The types of the IR. They are monomorphic, and equal exactly when their
// addresses are.

#ifndef LOCKSTEP_IR_TYPE_H
#define LOCKSTEP_IR_TYPE_H

#include "lockstep/Support/LLVM.h"

#include <deque>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace lockstep::ir {

class Type;

enum class TypeKind {
  Int, ///< Unbounded.
  Bool,
  Word,  ///< From 1 to 64 bits. Operations say whether they are signed.
  Real,  ///< IEEE 754 binary64.
  Tuple, ///< The empty tuple is the unit type.
  Sum,   ///< Named, and possibly recursive.
  Function,
  Ref,
  Array,
  Exception, ///< An open sum, whose constructors are tags made at run time.
  Tag,       ///< A constructor of exceptions, which carry its element type.
};

struct Constructor {
  std::string Name;
  std::vector<const Type *> Fields;
};

class Type {
public:
  TypeKind kind() const { return Kind; }
  bool is(TypeKind Other) const { return Kind == Other; }
  bool isUnit() const { return is(TypeKind::Tuple) && Parts.empty(); }
  /// True for a number or a bool, or a reference to one.
  bool isShownByDebuggers() const {
    return (is(TypeKind::Ref) ? element() : this)->Kind <= TypeKind::Real;
  }
  /// True for `array word8`.
  bool isBytes() const {
    return is(TypeKind::Array) && element()->is(TypeKind::Word) &&
           element()->bits() == 8;
  }

  /// Of a word.
  unsigned bits() const { return Number; }
  /// Of a tuple.
  ArrayRef<const Type *> fields() const { return Parts; }
  /// Of a reference, an array or a tag.
  const Type *element() const { return Parts.front(); }
  /// Of a function.
  ArrayRef<const Type *> params() const { return fields().take_front(Number); }
  ArrayRef<const Type *> results() const { return fields().drop_front(Number); }
  /// Of a sum.
  StringRef name() const { return Name; }
  ArrayRef<Constructor> constructors() const { return Constructors; }
  /// Of a tuple, or of the constructor \p Which of a sum.
  ArrayRef<const Type *> fieldsOf(unsigned Which) const {
    return is(TypeKind::Sum) ? Constructors[Which].Fields : Parts;
  }

  /// Completes a sum. This is a separate step so that fields can mention it.
  void addConstructor(StringRef Label, ArrayRef<const Type *> Fields) {
    Constructors.push_back({Label.str(), Fields.vec()});
  }
  void setFields(unsigned Which, ArrayRef<const Type *> Fields) {
    Constructors[Which].Fields = Fields.vec();
  }

private:
  friend class TypeTable;

  TypeKind Kind = TypeKind::Int;
  unsigned Number = 0; ///< A word's bits, or a function's parameter count.
  std::vector<const Type *> Parts;
  std::string Name;
  std::vector<Constructor> Constructors;
};

/// Owns the types of a module.
class TypeTable {
public:
  const Type *integer() { return intern(TypeKind::Int); }
  const Type *boolean() { return intern(TypeKind::Bool); }
  const Type *word(unsigned Bits) { return intern(TypeKind::Word, {}, Bits); }
  const Type *real() { return intern(TypeKind::Real); }
  const Type *unit() { return tuple({}); }
  const Type *tuple(ArrayRef<const Type *> Fields) {
    return intern(TypeKind::Tuple, Fields);
  }
  const Type *function(ArrayRef<const Type *> Params,
                       ArrayRef<const Type *> Results);
  const Type *ref(const Type *Element) {
    return intern(TypeKind::Ref, Element);
  }
  const Type *array(const Type *Element) {
    return intern(TypeKind::Array, Element);
  }
  const Type *bytes() { return array(word(8)); }
  const Type *exception() { return intern(TypeKind::Exception); }
  const Type *tag(const Type *Payload) {
    return intern(TypeKind::Tag, Payload);
  }

  /// A new sum with no constructors yet. It gets a numbered name if \p Name is
  /// taken.
  Type *createSum(StringRef Name);
  ArrayRef<Type *> sums() const { return Sums; }

private:
  using Key = std::tuple<TypeKind, unsigned, std::vector<const Type *>>;

  const Type *intern(TypeKind Kind, ArrayRef<const Type *> Parts = {},
                     unsigned Number = 0);

  std::deque<Type> Storage;
  std::map<Key, const Type *> Structural;
  std::vector<Type *> Sums;
  std::set<std::string> SumNames;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_TYPE_H
