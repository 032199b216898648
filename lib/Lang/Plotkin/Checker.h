// The static semantics: α ⊢ e : τ, α ⊢ c and α ⊢ d : β.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_CHECKER_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_CHECKER_H

#include "Scope.h"
#include "Syntax.h"

#include "lockstep/Frontend/Language.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

#include <set>

namespace lockstep::plotkin {

/// The four ways to evaluate `or`, from section 3.1.2.
enum class Disjunction { Complete, Left, Right, Parallel };

/// A program, with all that its oracles and its lowering need to know.
struct CheckedProgram {
  const SourceFile *File = nullptr;
  TermRef Root;
  const Type *Ty = nullptr;
  /// The free identifiers, interned and sorted.
  std::vector<StringRef> Variables;
  Disjunction Or = Disjunction::Complete;
  bool HasExactStore = false;

  std::vector<Input> inputs() const;
};

/// Sorts and annotates the terms of \p Syntax, and reports each mistake.
CheckedProgram check(const FrontendJob &Job, Tree &Syntax);

enum class TypeRule {
#define TYPE_RULE(Name, Text) Name,
#include "Rules.def"
};

class Checker {
public:
  Checker(const FrontendJob &Job, Tree &Syntax);

  CheckedProgram checkProgram();

private:
  /// The class of phrase that a place in the grammar calls for.
  enum class Sort { Expression, Command, Declaration, Any };

  /// A declaration's β is kept apart from its Ty, which is then just some
  /// environment type: to intern each β would take quadratic time.
  struct Typing {
    const Type *Ty;
    TypeEnvironment Declared;
  };

  struct Binder {
    const Type *Ty;
    /// How many abstractions enclose it.
    size_t Depth;
    bool IsUsed = false;
  };

  /// The text's α[β], while it lives.
  class Assuming : Scope<Binder>::Extension {
  public:
    Assuming(Checker &Owner, const TypeEnvironment &Declared);
  };

  // Checker.cpp: the judgements, and commands.
  Typing derive(Term &T, Sort Wanted);
  Typing applyRule(Term &T, Sort Wanted);
  Typing check(Term &T, Sort Wanted);
  const Type *checkExpression(Term &T) { return check(T, Sort::Expression).Ty; }
  TypeEnvironment checkDeclaration(Term &T) {
    return check(T, Sort::Declaration).Declared;
  }
  void require(Term &T, const Type *Wanted);
  std::optional<TermKind> transputIn(const Term &T);
  Typing checkBlock(Term &T, Sort Wanted);
  void checkCommand(Term &T);
  void printAssumptions(raw_ostream &Out) const;
  /// Reports a mistake in the goal itself.
  Diagnostic &reject(SourceRange Range, const Twine &Message);
  /// Reports that the premise just derived is not what the rule needs.
  Diagnostic &rejectPremise(SourceRange Range, const Twine &Message);

  // CheckExpressions.cpp
  const Type *typeOfExpression(Term &T, Sort Wanted);
  const Type *checkIdentifier(Term &T);
  const Type *checkSelection(Term &T);
  const Type *checkOperation(Term &T);
  const Type *checkConditional(Term &T, Sort Wanted);
  const Type *checkCall(Term &T);
  const Type *checkHead(Term &T);
  const Type *checkVariable(Term &T, const Type *Wanted = nullptr);
  const Type *checkActual(TermRef &Actual, TypeKind Mode, const Type *Wanted);
  void rejectUndeclared(const Term &Identifier);
  ArrayRef<StringRef> freeIdentifiersOf(function_ref<void()> CheckPhrase);

  // CheckDeclarations.cpp
  TypeEnvironment declaredBy(Term &T);
  TypeEnvironment checkSimple(Term &T);
  TypeEnvironment checkSimultaneous(Term &T);
  const Type *checkAbstraction(Term &Lambda);
  void checkAttributes(Term &Body, const Type &Wanted);
  TypeEnvironment checkFormals(llvm::MutableArrayRef<Formal> Form);
  const Type *checkSpecification(const Type *Ty, SourceRange Range);
  const Type *denotedType(const Formal &Each, const Type *Ty);
  const Type *abstractionType(const Term &Lambda, const Type *Result);

  // CheckRecursion.cpp
  TypeEnvironment checkRecursion(Term &T);
  TypeEnvironment signature(const Term &Declaration);
  const Type *guessType(const Term &T);

  const FrontendJob &Job;
  Tree &Syntax;
  TypeTable &Types;
  RuleCounter Used;
  Scope<Binder> InScope;
  std::set<StringRef> Variables;
  /// The free identifiers so far of each enclosing abstraction.
  std::vector<llvm::SetVector<StringRef>> Captures;
  /// The names of the enclosing Definitions.
  std::vector<StringRef> Defining;
  llvm::DenseMap<const Term *, TypeEnvironment> RecSignatures;
  /// A mistake has hidden what some declaration declares, so an identifier that
  /// seems to be free may not be.
  bool HasLostNames = false;
};

} // namespace lockstep::plotkin

#endif
