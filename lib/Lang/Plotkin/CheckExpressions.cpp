// The static semantics of expressions and of actual parameters.

#include "Checker.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

const Type *Checker::typeOfExpression(Term &T, Sort Wanted) {
  switch (T.Kind) {
  case TermKind::Number:
    Used.fire(TypeRule::Number);
    return Types.nat();
  case TermKind::Truth:
    Used.fire(TypeRule::Truth);
    return Types.boolean();
  case TermKind::Identifier:
  case TermKind::Select:
    T.Ty = T.is(TermKind::Select) ? checkSelection(T) : checkIdentifier(T);
    return T.WantsLocation ? T.Ty : T.Ty->contents();
  case TermKind::Call:
    return T.Ty = checkCall(T);
  case TermKind::Negation:
    Used.fire(TypeRule::Negation);
    require(T.part(0), Types.boolean());
    return Types.boolean();
  case TermKind::Binary:
    return checkOperation(T);
  case TermKind::Conditional:
    return T.Ty = checkConditional(T, Wanted);
  case TermKind::Result:
    Used.fire(TypeRule::Result);
    require(T.part(0), Types.command());
    return checkExpression(T.part(1));
  case TermKind::Lambda:
    Used.fire(TypeRule::Abstract);
    return checkAbstraction(T);
  default:
    llvm_unreachable("not an expression of the source language");
  }
}

/// Returns α(x). A free identifier is a `nat` variable.
const Type *Checker::checkIdentifier(Term &T) {
  Used.fire(T.WantsLocation ? TypeRule::Variable : TypeRule::Identifier);
  Binder Free = {HasLostNames ? Types.error() : Types.loc(Types.nat()), 0};
  Binder *Found = InScope.find(T.Name);
  if (!Found) {
    Variables.insert(T.Name);
    Found = &Free;
  }
  Found->IsUsed = true;
  for (size_t Depth = Captures.size(); Depth > Found->Depth; --Depth)
    if (!Captures[Depth - 1].insert(T.Name))
      break;
  Used.condition([&](raw_ostream &Out) {
    Out << "α(" << T.Name << ") = " << Found->Ty->toString();
  });
  return Found->Ty;
}

ArrayRef<StringRef>
Checker::freeIdentifiersOf(function_ref<void()> CheckPhrase) {
  Captures.emplace_back();
  CheckPhrase();
  ArrayRef<StringRef> Free = Syntax.keep(Captures.back().getArrayRef());
  Captures.pop_back();
  return Free;
}

void Checker::rejectUndeclared(const Term &Identifier) {
  StringRef Name = Identifier.Name;
  Diagnostic &Error =
      reject(Identifier.Range, "'" + Name + "' is not declared");
  if (llvm::is_contained(Defining, Name)) {
    Error.note("a declaration sees itself only after 'rec'");
    return;
  }
  std::vector<StringRef> Candidates;
  InScope.forEach(
      [&](StringRef Each, const Binder &) { Candidates.push_back(Each); });
  if (StringRef Likely = closestSpelling(Name, Candidates); !Likely.empty())
    Error.note("did you mean '" + Likely + "'?");
}

/// What is called or selected from. It cannot be a free identifier.
const Type *Checker::checkHead(Term &T) {
  if (!T.is(TermKind::Identifier) || InScope.find(T.Name))
    return derive(T, Sort::Expression).Ty;
  if (!HasLostNames)
    rejectUndeclared(T);
  return Types.error();
}

/// α ⊢ me : β gives α ⊢ me.x : β(x).
const Type *Checker::checkSelection(Term &T) {
  Used.fire(TypeRule::Selection);
  Term &Module = T.part(0);
  const Type *Ty = checkHead(Module);
  if (Ty->is(TypeKind::Error))
    return Ty;
  if (!Ty->is(TypeKind::Environment) || Module.Kind >= TermKind::Nil) {
    rejectPremise(Module.Range, "expected a module before '." + T.Name + "'");
    return Types.error();
  }
  if (auto Found = Ty->Attributes.find(T.Name); Found != Ty->Attributes.end())
    return Found->second;
  reject(T.Range, "this module has no attribute '" + T.Name + "'")
      .note("its attributes are " + Ty->toString());
  return Types.error();
}

/// The text's τ_bop: only `or` and `&` take truth-values.
const Type *Checker::checkOperation(Term &T) {
  Used.fire(TypeRule::Operation);
  for (const TermRef &Operand : T.Parts)
    require(*Operand, isLogical(T.Op) ? Types.boolean() : Types.nat());
  return isArithmetic(T.Op) ? Types.nat() : Types.boolean();
}

/// Where the branches turn out to be commands, so is the whole.
const Type *Checker::checkConditional(Term &T, Sort Wanted) {
  Used.fire(TypeRule::Conditional);
  require(T.part(0), Types.boolean());
  const Type *Ty =
      check(T.part(1), Wanted == Sort::Declaration ? Sort::Any : Wanted).Ty;
  if (Ty->is(TypeKind::Environment)) {
    rejectPremise(T.part(1).Range, "a branch of 'if' cannot be a declaration");
    Ty = Types.error();
  }
  require(T.part(2), Ty);
  if (Ty->is(TypeKind::Command))
    T.Kind = TermKind::If;
  return Ty;
}

static std::string countParameters(size_t Count) {
  return std::to_string(Count) + (Count == 1 ? " parameter" : " parameters");
}

/// α ⊢ f : aet -> et and α ⊢ ae : aet give α ⊢ f(ae) : et.
const Type *Checker::checkCall(Term &T) {
  const Type *Callee = checkHead(T.part(0));
  llvm::MutableArrayRef<TermRef> Actuals =
      llvm::MutableArrayRef(T.Parts).drop_front();
  bool IsCallable = Callee->is(TypeKind::Abstraction);
  const Type *Result = IsCallable ? Callee->Result : Types.error();
  Used.fire(Result->is(TypeKind::Command)       ? TypeRule::ProcedureCall
            : Result->is(TypeKind::Environment) ? TypeRule::ClassCall
                                                : TypeRule::FunctionCall);
  if (!IsCallable && !Callee->is(TypeKind::Error))
    rejectPremise(T.part(0).Range,
                  "expected a function, a procedure or a class, found " +
                      Callee->toString());
  bool Matches = IsCallable && Callee->Params.size() == Actuals.size();
  if (IsCallable && !Matches)
    reject(T.Range, "this " + Callee->keyword() + " takes " +
                        countParameters(Callee->Params.size()) + ", not " +
                        Twine(Actuals.size()));
  for (auto [Index, Actual] : llvm::enumerate(Actuals)) {
    const Type *Param = Matches ? Callee->Params[Index] : Types.error();
    checkActual(Actual, Param->Kind, Param->contents());
  }
  return Result;
}

/// Checks an actual parameter in the mode that a formal of the kind \p Mode
/// calls for. Returns its τ, which must be \p Wanted unless that is null.
const Type *Checker::checkActual(TermRef &Actual, TypeKind Mode,
                                 const Type *Wanted) {
  if (Mode == TypeKind::Loc)
    return checkVariable(*Actual, Wanted);
  if (Mode == TypeKind::Name) {
    Actual = makeTerm(TermKind::Delay, Actual->Range, Actual);
    Actual->Names = freeIdentifiersOf([&] {
      Actual->Ty = checkActual(Actual->Parts[0], TypeKind::Nat, Wanted);
    });
    return Actual->Ty;
  }
  if (!Wanted)
    return checkExpression(*Actual);
  require(*Actual, Wanted);
  return Wanted;
}

static StringRef describeDenotation(const Type &Ty) {
  if (Ty.is(TypeKind::Abstraction))
    return Ty.keyword();
  if (Ty.is(TypeKind::Name))
    return "name";
  return Ty.isBasic() ? "constant" : "module";
}

/// α ⊢ ve : τ loc. Returns τ, which must be \p Wanted unless that is null.
const Type *Checker::checkVariable(Term &T, const Type *Wanted) {
  T.WantsLocation = T.is(TermKind::Identifier) || T.is(TermKind::Select);
  const Type *Ty = derive(T, Sort::Expression).Ty;
  if (Ty->is(TypeKind::Error))
    return Ty;
  if (!T.WantsLocation) {
    rejectPremise(T.Range, "expected a variable");
    return Types.error();
  }
  if (!Ty->is(TypeKind::Loc)) {
    Diagnostic &Error =
        rejectPremise(T.Range, "expected a variable, but '" + T.Name +
                                   "' is a " + describeDenotation(*Ty));
    if (Ty->isBasic())
      Error.note("'var' declares a variable");
    return Types.error();
  }
  if (Wanted && Wanted != Ty->Result && Wanted != Types.error())
    rejectPremise(T.Range, "expected " + Types.loc(Wanted)->toString() +
                               ", found " + Ty->toString());
  return Ty->Result;
}

} // namespace lockstep::plotkin
