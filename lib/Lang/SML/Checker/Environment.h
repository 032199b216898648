// What names mean: the static environments of the Core and of the Modules.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_ENVIRONMENT_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_ENVIRONMENT_H

#include "Checker/Core.h"
#include "Syntax/ScopedTable.h"

namespace lockstep::sml {

struct Environment;

struct ValueEntry {
  enum class Form { Variable, Primitive, Constructor, Exception };

  Scheme Ty;
  Form Kind = Form::Variable;
  /// Not so for a constructor that a signature specifies with `val`.
  bool IsConstructor = false;
  bool IsLibrary = false;
  /// Of a variable or an exception, unless it is only specified.
  const core::Variable *Binder = nullptr;
  const Constructor *Which = nullptr;
  core::Primitive Operator;
  Location Where;
};

struct TypeEntry {
  Scheme Function;
  std::vector<std::pair<Symbol, ValueEntry>> Constructors;
  Location Where;
};

struct Signature {
  /// The names that a matching structure supplies.
  std::vector<TypeName *> Flexible;
  const Environment *Members = nullptr;
};

struct FunctorEntry {
  Signature Parameter;
  const Environment *Result = nullptr;
  /// Each application makes new names for those born between these times.
  unsigned FirstGenerated = 0;
  unsigned End = 0;
  const core::Functor *Code = nullptr;
};

struct Environment {
  Bindings<ValueEntry> Values;
  Bindings<TypeEntry> Types;
  Bindings<const Environment *> Structures;
  // Only at the top level.
  Bindings<Signature> Signatures;
  Bindings<FunctorEntry> Functors;
};

/// The environment in which a phrase is elaborated.
struct Scope {
  struct Mark {
    size_t Values, Types, Structures, Signatures, Functors;
  };

  ScopedTable<ValueEntry> Values;
  ScopedTable<TypeEntry> Types;
  ScopedTable<const Environment *> Structures;
  ScopedTable<Signature> Signatures;
  ScopedTable<FunctorEntry> Functors;

  // As for one table.
  Mark mark() const;
  void open(const Environment &More);
  Environment since(const Mark &Start) const;
  void forget(const Mark &Start);
  void hide(const Mark &From, const Mark &To);
};

/// Prints the bindings as the specifications of a signature.
void print(raw_ostream &Out, const Environment &Members, TypeStore &Types);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_ENVIRONMENT_H
