// The generators' own idea of a type.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_TYPE_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_TYPE_H

#include "lockstep/Fuzz/Chooser.h"

namespace lockstep::fuzz {

/// A constructor and its operands. Besides names such as `int` and `list`, the
/// constructors are `->` (with the result last), `*`, `+` and `{}`.
struct Type {
  Text Name;
  std::vector<Type> Parts;
  std::vector<Text> Fields; ///< Of a record.

  bool operator==(const Type &) const = default;
  bool is(StringRef Constructor) const { return Name == Constructor; }
  const Type &last() const { return Parts.back(); }

  /// Whether projections and `!`, and with \p MayCall applications, lead from a
  /// value of this type to one of the type \p Wanted.
  bool leadsTo(const Type &Wanted, bool MayCall) const;
  Type replacing(const Type &Old, const Type &New) const;
  /// In the syntax of ML, and in parentheses if it needs any.
  Text spelling() const;
};

inline const Type Int = {"int"};
inline const Type Bool = {"bool"};
inline const Type Unit = {"unit"};

inline Type arrow(const Type &From, const Type &To) {
  return {"->", {From, To}};
}
/// `Parameters[0] -> Parameters[1] -> ... -> Result`
Type curried(ArrayRef<Type> Parameters, Type Result);

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_TYPE_H
