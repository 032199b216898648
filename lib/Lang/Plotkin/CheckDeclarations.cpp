// The static semantics of declarations, abstractions, formals and the
// specifications of types.

#include "Checker.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

TypeEnvironment Checker::declaredBy(Term &T) {
  switch (T.Kind) {
  case TermKind::Empty:
    Used.fire(TypeRule::Nil);
    return {};
  case TermKind::Simple:
    return checkSimple(T);
  case TermKind::Definition: {
    Defining.push_back(T.Name);
    const Type *Ty = checkAbstraction(T.part(0));
    Defining.pop_back();
    const Type *Result = T.part(0).Ty;
    Used.fire(Result->is(TypeKind::Command)       ? TypeRule::Procedure
              : Result->is(TypeKind::Environment) ? TypeRule::Class
                                                  : TypeRule::Function);
    return {{T.Name, Ty}};
  }
  case TermKind::Alias:
    Used.fire(TypeRule::Alias);
    return {{T.Name, Types.loc(checkVariable(T.part(0)))}};
  case TermKind::Simultaneous:
    return checkSimultaneous(T);
  case TermKind::Initial: {
    Used.fire(TypeRule::Initial);
    TypeEnvironment Declared = checkDeclaration(T.part(0));
    Assuming Extended(*this, Declared);
    require(T.part(1), Types.command());
    return Declared;
  }
  case TermKind::Rec:
    return checkRecursion(T);
  case TermKind::Module:
    Used.fire(TypeRule::Module);
    T.Ty = checkSpecification(T.Ty, T.Range);
    require(T.part(0), T.Ty);
    return {{T.Name, T.Ty}};
  default:
    llvm_unreachable("not a declaration of the source language");
  }
}

/// The kind of type that T(form) has for this formal, if that is `τ loc` or
/// `τ name`.
static TypeKind modeOf(const Formal &Each) {
  if (Each.takesLocation())
    return TypeKind::Loc;
  return Each.isDelayed() ? TypeKind::Name : TypeKind::Nat;
}

/// form : β and α ⊢ ae : T(form) give α ⊢ (form = ae) : β.
TypeEnvironment Checker::checkSimple(Term &T) {
  Used.fire(TypeRule::Simple);
  if (T.Form.size() != T.Parts.size()) {
    reject(T.Range, "the numbers of identifiers and of expressions differ: " +
                        Twine(T.Form.size()) + " and " + Twine(T.Parts.size()));
    for (Formal &Each : T.Form)
      Each.Ty = Each.Ty ? Each.Ty : Types.error();
    return checkFormals(T.Form);
  }
  for (auto [Each, Actual] : llvm::zip_equal(T.Form, T.Parts)) {
    if (Each.isCopiedOut())
      reject(Each.Range,
             "only a function or a procedure can have a result formal");
    bool IsValid = !Each.Ty || Each.Ty->isExpressible();
    const Type *Found =
        checkActual(Actual, modeOf(Each), IsValid ? Each.Ty : Types.error());
    Each.Ty = Each.Ty ? Each.Ty : Found;
  }
  return checkFormals(T.Form);
}

/// The identifiers that d0 and d1 declare must be disjoint.
TypeEnvironment Checker::checkSimultaneous(Term &T) {
  Used.fire(TypeRule::Simultaneous);
  TypeEnvironment Larger = checkDeclaration(T.part(0));
  TypeEnvironment Smaller = checkDeclaration(T.part(1));
  if (Larger.size() < Smaller.size())
    std::swap(Larger, Smaller);
  Larger.merge(Smaller);
  for (StringRef Name : llvm::make_first_range(Smaller))
    reject(T.part(1).Range, "'" + Name + "' is declared on both sides of 'and'")
        .note(T.part(0).Range, "the other side is here");
  return Larger;
}

/// form : β and α[β] ⊢ body, for a function, a procedure or a class.
const Type *Checker::checkAbstraction(Term &Lambda) {
  TypeEnvironment Formals = checkFormals(Lambda.Form);
  if (Lambda.Ty && Lambda.Ty != Types.error())
    if (checkSpecification(Types.abstraction({}, Lambda.Ty), Lambda.Range) ==
        Types.error())
      Lambda.Ty = Types.error();
  for (const Formal &Each : Lambda.Form)
    if (Each.isCopiedOut() && Lambda.Ty && Lambda.Ty->is(TypeKind::Environment))
      reject(Each.Range,
             "only a function or a procedure can have a result formal");

  Lambda.Names = freeIdentifiersOf([&] {
    Assuming Extended(*this, Formals);
    if (Lambda.Ty)
      return require(Lambda.part(0), Lambda.Ty);
    Lambda.Ty = check(Lambda.part(0), Sort::Any).Ty;
    if (Lambda.Ty->is(TypeKind::Environment)) {
      rejectPremise(Lambda.part(0).Range,
                    "only a class can have a declaration as its body");
      Lambda.Ty = Types.error();
    }
  });
  return abstractionType(Lambda, Lambda.Ty);
}

/// The body of a module or a class must declare exactly its attributes.
void Checker::checkAttributes(Term &Body, const Type &Wanted) {
  Typing Found = check(Body, Sort::Declaration);
  if (Found.Ty->is(TypeKind::Error))
    return;
  for (const auto &[Name, Ty] : Wanted.Attributes) {
    auto Declared = Found.Declared.extract(Name);
    if (!Declared && !HasLostNames)
      rejectPremise(Body.Range,
                    "this does not declare the attribute '" + Name + "'");
    else if (Declared && Declared.mapped() != Ty &&
             Declared.mapped() != Types.error())
      rejectPremise(Body.Range, "expected the attribute '" + Name + "' to be " +
                                    Ty->toString() + ", found " +
                                    Declared.mapped()->toString());
  }
  for (StringRef Name : llvm::make_first_range(Found.Declared))
    rejectPremise(Body.Range,
                  "this declares '" + Name + "', which is not an attribute")
        .note("list it, or hide it with 'private ... within'");
}

/// What the identifier of a formal denotes, if its τ is \p Ty.
const Type *Checker::denotedType(const Formal &Each, const Type *Ty) {
  if (Each.By == Mechanism::Var || Each.takesLocation())
    return Types.loc(Ty);
  return Each.isDelayed() ? Types.name(Ty) : Ty;
}

/// T(form) -> Result
const Type *Checker::abstractionType(const Term &Lambda, const Type *Result) {
  SmallVector<const Type *> Params;
  for (const Formal &Each : Lambda.Form) {
    const Type *Ty = Each.Ty ? Each.Ty : Types.nat();
    Params.push_back(Each.By == Mechanism::Var ? Ty : denotedType(Each, Ty));
  }
  return Types.abstraction(Params, Result);
}

/// form : β. A formal with no type is `nat`.
TypeEnvironment Checker::checkFormals(llvm::MutableArrayRef<Formal> Form) {
  TypeEnvironment Declared;
  for (Formal &Each : Form) {
    Each.Ty = Each.Ty ? Each.Ty : Types.nat();
    if (Each.IsTypeWritten)
      Each.Ty = checkSpecification(Each.Ty, Each.Range);
    bool IsStored = Each.By == Mechanism::Var || Each.By >= Mechanism::Need;
    bool IsValid = IsStored ? Each.Ty->isBasic() : Each.Ty->isExpressible();
    if (!IsValid && Each.Ty != Types.error()) {
      reject(Each.Range,
             "'" + Each.Name + "' cannot have the type " + Each.Ty->toString())
          .note(IsStored ? "a location holds nat or bool"
                         : "a formal is nat, bool, a function or a procedure");
      Each.Ty = Types.error();
    }
    if (!Declared.try_emplace(Each.Name, denotedType(Each, Each.Ty)).second)
      reject(Each.Range,
             "'" + Each.Name + "' occurs twice among these formals");
  }
  return Declared;
}

/// Why \p Ty is no denotable type, or "" if it is one.
static StringRef faultIn(const Type &Ty) {
  if (Ty.is(TypeKind::Loc) && !Ty.Result->isBasic())
    return "a location holds nat or bool";
  if (Ty.is(TypeKind::Name) && !Ty.Result->isExpressible())
    return "a name stands for an expression";
  if (Ty.is(TypeKind::Abstraction) && Ty.Result->contents() != Ty.Result)
    return "a function cannot return a location or a name";
  SmallVector<const Type *> Inner(llvm::make_second_range(Ty.Attributes));
  for (const Type *Param : Ty.Params) {
    if (!Param->contents()->isExpressible())
      return "a module or a class cannot be a parameter";
    Inner.push_back(Param);
  }
  if (Ty.Result)
    Inner.push_back(Ty.Result);
  for (const Type *Each : Inner)
    if (StringRef Fault = faultIn(*Each); !Fault.empty())
      return Fault;
  return "";
}

/// dts : dt. Returns \p Ty, or the error type.
const Type *Checker::checkSpecification(const Type *Ty, SourceRange Range) {
  StringRef Fault = faultIn(*Ty);
  if (Fault.empty())
    return Ty;
  reject(Range, Fault);
  return Types.error();
}

} // namespace lockstep::plotkin
