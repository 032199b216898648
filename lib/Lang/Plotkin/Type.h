// The text's denotable types. They are equal exactly when their addresses are.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_TYPE_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_TYPE_H

#include "lockstep/Support/LLVM.h"

#include <map>
#include <set>
#include <string>
#include <vector>

namespace lockstep::plotkin {

struct Type;

enum class TypeKind {
  Nat,
  Bool,
  Loc,
  Name,
  Abstraction, ///< A function, a procedure or a class, as its result says.
  Command,     ///< What calling a procedure gives.
  Environment, ///< Of a declaration or a module.
  Error,       ///< Of a phrase whose mistake has been reported.
};

/// The text's α and β.
using TypeEnvironment = std::map<StringRef, const Type *>;

struct Type {
  TypeKind Kind;
  /// The result of an abstraction, or the τ of `τ loc` and `τ name`.
  const Type *Result = nullptr;
  std::vector<const Type *> Params;
  TypeEnvironment Attributes;

  bool is(TypeKind Other) const { return Kind == Other; }
  bool isBasic() const { return is(TypeKind::Nat) || is(TypeKind::Bool); }
  /// True for the types that an expression can have.
  bool isExpressible() const {
    return isBasic() ||
           (is(TypeKind::Abstraction) && !Result->is(TypeKind::Environment));
  }
  /// The type of the expression `x`, where x denotes this type.
  const Type *contents() const {
    return is(TypeKind::Loc) || is(TypeKind::Name) ? Result : this;
  }
  /// Of an abstraction: "function", "procedure" or "class".
  StringRef keyword() const;
  /// In source syntax.
  std::string toString() const;
};

class TypeTable {
public:
  const Type *nat() { return intern({TypeKind::Nat}); }
  const Type *boolean() { return intern({TypeKind::Bool}); }
  const Type *command() { return intern({TypeKind::Command}); }
  const Type *error() { return intern({TypeKind::Error}); }
  const Type *loc(const Type *Of) { return intern({TypeKind::Loc, Of}); }
  const Type *name(const Type *Of) { return intern({TypeKind::Name, Of}); }
  const Type *abstraction(ArrayRef<const Type *> Params, const Type *Result) {
    return intern({TypeKind::Abstraction, Result, Params.vec()});
  }
  const Type *environment(TypeEnvironment Attributes) {
    return intern({TypeKind::Environment, nullptr, {}, std::move(Attributes)});
  }

private:
  struct Order {
    bool operator()(const Type &A, const Type &B) const;
  };

  /// A type that is made from the error type is the error type.
  const Type *intern(Type Fresh);

  std::set<Type, Order> Known;
};

/// The text's `Older[Newer]`, in time that follows the smaller of the two.
template <typename Denotation>
std::map<StringRef, Denotation> overlay(std::map<StringRef, Denotation> Older,
                                        std::map<StringRef, Denotation> Newer) {
  if (Older.size() <= Newer.size()) {
    Newer.merge(Older);
    return Newer;
  }
  for (const auto &[Name, Meaning] : Newer)
    Older.insert_or_assign(Name, Meaning);
  return Older;
}

} // namespace lockstep::plotkin

#endif // LOCKSTEP_LIB_LANG_PLOTKIN_TYPE_H
