// What the typing rules ask of types, and the errors when they do not get it.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H
#define LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H

#include "Subtyping.h"
#include "Syntax.h"

namespace lockstep::sewell {

/// The type that a phrase's context needs it to have.
struct Demand {
  Type *Ty = nullptr; ///< Null when any type will do.
  /// What errors call the phrase, such as "the condition of" and "if".
  StringRef Role;
  StringRef Subject;
};

class Constraints {
public:
  Constraints(TypeArena &Types, bool HasSubtyping, const SourceFile &File,
              Diagnostics &Report)
      : Types(Types), HasSubtyping(HasSubtyping), File(File), Report(Report) {}

  /// Requires the phrase at \p Where, of type \p Found, to meet \p Wanted.
  void fit(SourceRange Where, Type *Found, const Demand &Wanted);
  /// Requires a variable's annotation to admit the values of type \p Given.
  void admit(const Binder &Variable, Type *Given);

  /// \p Found, seen as a function, pair, sum, reference or list. If it is
  /// something else, that is an error, and the parts of the result are Errors.
  Type *shape(SourceRange Where, Type *Found, TypeKind Kind, StringRef Role,
              StringRef Subject);
  Type *join(Type *Left, Type *Right) { return Order.join(Left, Right); }

  /// The type of a `#label e`, which may have to wait for the type of `e`.
  Type *project(const Expr &Projection);
  /// Requires the operands of an `=` or a `<>` to be integers or booleans.
  void requireEquality(const Expr &Comparison) {
    Equalities.push_back(&Comparison);
  }
  /// Settles what had to wait, once the whole program has been seen.
  void finish();

private:
  struct Postponed {
    const Expr *Projection;
    Type *Result;
  };

  std::optional<Clash> compare(Type *Found, Type *Wanted);
  void mismatch(SourceRange Where, Type *Found, const Demand &Wanted,
                Clash Cause);
  void noteOrigin(Diagnostic &Error, StringRef Side, Type *Ty,
                  TypePrinter &Show);
  Type *fieldType(const Expr &Projection);
  void finishProjections();
  void finishEquality(const Expr &Comparison);

  TypeArena &Types;
  bool HasSubtyping;
  const SourceFile &File;
  Diagnostics &Report;
  Unifier Solver;
  Subtyping Order{Types, Solver};
  std::vector<Postponed> Projections;
  std::vector<const Expr *> Equalities;
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H
