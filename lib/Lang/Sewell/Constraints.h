// What the typing rules ask of types, and the errors when they do not get it.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H
#define LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H

#include "Subtyping.h"
#include "Syntax.h"

#include "lockstep/Semantics/Rule.h"

namespace lockstep::sewell {

/// The type that a phrase's context needs it to have.
struct Demand {
  Type *Ty = nullptr; ///< Null when any type will do.
  /// What errors call the phrase, such as "the condition of" and "if".
  StringRef Role;
  StringRef Subject;
};

/// A failure counts against the premise that has just been derived, or if it is
/// found later, against the rule that is open.
class Constraints {
public:
  Constraints(Tree &Program, Diagnostics &Report, RuleCounter &Used)
      : Types(Program.Types), HasSubtyping(Program.Choices.HasSubtyping),
        File(*Program.File), Report(Report), Used(Used) {}

  /// Requires the phrase at \p Where, of type \p Found, to meet \p Wanted.
  bool fit(SourceRange Where, Type *Found, const Demand &Wanted);
  /// Requires a variable's annotation to admit the values of type \p Given.
  void admit(const Binder &Variable, Type *Given);

  /// \p Found, seen as a function, pair, sum, reference or list. If it is
  /// something else, that is an error, and the parts of the result are Errors.
  Type *shape(SourceRange Where, Type *Found, TypeKind Kind, StringRef Role,
              StringRef Subject);
  Type *join(Type *Left, Type *Right) { return Order.join(Left, Right); }

  bool differ(Type *Left, Type *Right) { return Order.differ(Left, Right); }

  /// The type of a `#label e`, which may have to wait for the type of `e`.
  Type *project(const Expr &Projection);
  /// Requires the operands of an `=` or a `<>` to be integers or booleans.
  void requireEquality(const Expr &Comparison);
  /// Settles what had to wait, once the whole program has been seen.
  void finish();

private:
  struct Postponed {
    const Expr *Projection;
    Type *Result;
  };

  std::optional<Clash> compare(Type *Found, Type *Wanted);
  Diagnostic &wrongType(SourceRange Where, StringRef Role, StringRef Subject,
                        StringRef Expected, StringRef Found);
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
  RuleCounter &Used;
  /// What is being required is not a fact about the last premise.
  bool BlamesRule = false;
  Unifier Solver;
  Subtyping Order{Types, Solver};
  std::vector<Postponed> Projections;
  std::vector<const Expr *> Equalities;
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_CONSTRAINTS_H
