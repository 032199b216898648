// The static semantics of `rec d`. As in section 7.1 it takes two passes: one
// reads β off the declaration, and the other checks d in α[β].

#include "Checker.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::plotkin {

/// The type that \p T has if it is well-typed, as far as its outermost form
/// tells. It only has to be right where a program leaves out a type.
const Type *Checker::guessType(const Term &T) {
  if (transputIn(T))
    return Types.command();
  switch (T.Kind) {
  case TermKind::Truth:
  case TermKind::Negation:
    return Types.boolean();
  case TermKind::Binary:
    return isArithmetic(T.Op) ? Types.nat() : Types.boolean();
  case TermKind::Identifier:
    if (const Binder *Found = InScope.find(T.Name))
      return Found->Ty->contents();
    return Types.nat();
  case TermKind::Select: {
    const TypeEnvironment &Attributes = guessType(T.part(0))->Attributes;
    auto Found = Attributes.find(T.Name);
    return Found == Attributes.end() ? Types.nat() : Found->second->contents();
  }
  case TermKind::Call: {
    const Type *Callee = guessType(T.part(0));
    return Callee->is(TypeKind::Abstraction) ? Callee->Result : Types.nat();
  }
  case TermKind::Conditional:
  case TermKind::Let:
  case TermKind::Result:
    return guessType(T.part(1));
  case TermKind::Lambda:
    return abstractionType(T, T.Ty ? T.Ty : guessType(T.part(0)));
  default:
    return T.Kind < TermKind::Nil ? Types.nat() : Types.command();
  }
}

/// ⊢ d : β, which says what d declares if it is valid.
TypeEnvironment Checker::signature(const Term &D) {
  switch (D.Kind) {
  case TermKind::Simple: {
    TypeEnvironment Declared;
    for (auto [Each, Actual] : llvm::zip(D.Form, D.Parts))
      Declared[Each.Name] =
          denotedType(Each, Each.Ty ? Each.Ty : guessType(*Actual));
    return Declared;
  }
  case TermKind::Definition:
    return {{D.Name, guessType(D.part(0))}};
  case TermKind::Alias:
    return {{D.Name, Types.loc(guessType(D.part(0)))}};
  case TermKind::Module:
    return {{D.Name, D.Ty}};
  case TermKind::Simultaneous:
    return overlay(signature(D.part(0)), signature(D.part(1)));
  case TermKind::Composition:
  case TermKind::Sequential:
  case TermKind::Let:
  case TermKind::Private: {
    TypeEnvironment First = signature(D.part(0));
    Assuming Extended(*this, First);
    if (D.is(TermKind::Let) || D.is(TermKind::Private))
      return signature(D.part(1));
    return overlay(std::move(First), signature(D.part(1)));
  }
  case TermKind::Initial:
    return signature(D.part(0));
  case TermKind::Rec:
    if (!RecSignatures.contains(&D))
      RecSignatures.try_emplace(&D, signature(D.part(0)));
    return RecSignatures[&D];
  default:
    return guessType(D)->Attributes;
  }
}

namespace {
/// Finds which parts of the d of `rec d` define its recursive identifiers, and
/// annotates them. It goes from right to left, because the last one counts.
class DefinerSearch {
public:
  DefinerSearch(Tree &Syntax, TypeEnvironment Recursive)
      : Syntax(Syntax), Sought(std::move(Recursive)) {}

  void visit(Term &D);

private:
  bool claim(StringRef Name);
  void visitSequence(Term &D);

  Tree &Syntax;
  TypeEnvironment Sought;
  std::vector<StringRef> Found;
  /// Inside a further `rec`, whose own search has annotated it.
  bool IsNested = false;
};
} // namespace

bool DefinerSearch::claim(StringRef Name) {
  if (!Sought.erase(Name))
    return false;
  Found.push_back(Name);
  return true;
}

void DefinerSearch::visitSequence(Term &D) {
  if (!D.is(TermKind::Initial))
    visit(D.part(1));
  size_t Later = Found.size();
  visit(D.part(0));
  if (IsNested)
    return;
  if (!D.is(TermKind::Simultaneous))
    D.Names = Syntax.keep(ArrayRef(Found).drop_front(Later));
  D.IsDefinitionGroup =
      D.part(0).IsDefinitionGroup && D.part(1).IsDefinitionGroup;
}

void DefinerSearch::visit(Term &D) {
  if (IsNested && Sought.empty())
    return;
  switch (D.Kind) {
  case TermKind::Simple:
    for (const Formal &Each : D.Form)
      claim(Each.Name);
    return;
  case TermKind::Definition:
    if (bool IsClaimed = claim(D.Name); !IsNested) {
      D.IsRecursive = IsClaimed;
      D.IsDefinitionGroup = true;
    }
    return;
  case TermKind::Alias:
  case TermKind::Module:
    claim(D.Name);
    return;
  case TermKind::Sequential:
  case TermKind::Simultaneous:
  case TermKind::Initial:
    return visitSequence(D);
  case TermKind::Private:
    return visit(D.part(1));
  case TermKind::Rec: {
    llvm::SaveAndRestore Inside(IsNested, true);
    return visit(D.part(0));
  }
  case TermKind::Empty:
    return;
  default:
    for (StringRef Name : llvm::make_first_range(D.Ty->Attributes))
      claim(Name);
  }
}

/// ⊢ d : β and α[β|R] ⊢ d give α ⊢ rec d : β, where R = FI(d) ∩ DI(d).
TypeEnvironment Checker::checkRecursion(Term &T) {
  Used.fire(TypeRule::Recursion);
  TypeEnvironment Assumed = signature(T);
  RecSignatures.erase(&T);
  Assuming Extended(*this, Assumed);
  bool WasWellTyped = !Job.Report.hasErrors();
  TypeEnvironment Declared = checkDeclaration(T.part(0));
  if (!WasWellTyped || Job.Report.hasErrors())
    return Declared;

  for (StringRef Name : llvm::make_first_range(Declared))
    if (!Assumed.contains(Name))
      reject(T.Range,
             "cannot tell in advance that this declares '" + Name + "'")
          .note(
              "declare the module or class that provides it before the 'rec'");
  std::erase_if(Assumed,
                [&](auto &Each) { return !InScope.find(Each.first)->IsUsed; });
  for (const auto &[Name, Ty] : Assumed)
    if (auto Found = Declared.find(Name);
        Found == Declared.end() || Found->second != Ty)
      reject(T.Range,
             "'" + Name + "' is used recursively, so its type must be written");
  if (!Job.Report.hasErrors())
    DefinerSearch(Syntax, Assumed).visit(T.part(0));
  T.Ty = Types.environment(std::move(Assumed));
  return Declared;
}

} // namespace lockstep::plotkin
