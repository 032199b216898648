// The rules for declarations, which elaborate to little environments.

#include "Stepper.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

std::optional<Stepper::Congruence>
Stepper::congruenceForDeclaration(const Term &T) {
  // The rules for each part in turn.
  auto InOrder = [&](ArrayRef<Step> Rules) -> std::optional<Congruence> {
    for (unsigned Hole = 0; Hole < Rules.size(); ++Hole)
      if (!isValue(T.part(Hole)))
        return Congruence{Rules[Hole], Hole};
    return std::nullopt;
  };
  switch (T.Kind) {
  case TermKind::Simple: // form = con, .., [e], ..
    return InOrder(SmallVector<Step>(T.Parts.size(), Step::Simple1));
  case TermKind::Alias: // x == [ve]
    return T.part(0).is(TermKind::Identifier) ? std::nullopt
                                              : InOrder(Step::Alias1);
  case TermKind::Sequential: // [d0]; d1, and then ρ0; [d1], in ρ[ρ0]
    return InOrder({Step::Sequential1, Step::Sequential2});
  case TermKind::Simultaneous: // [d0] and d1, and then ρ0 and [d1], in ρ
    return InOrder({Step::Simultaneous1, Step::Simultaneous2});
  case TermKind::Private: // like Sequential
    return InOrder({Step::Private1, Step::Private2});
  case TermKind::Initial: // [d] initial c end, and then ρ0 initial [c] end
    return InOrder({Step::Initial1, Step::Initial2});
  case TermKind::Rec: // rec [d], in ρ without what d defines recursively
    return InOrder(Step::Recursive1);
  case TermKind::Module: // module m : dects = [d]
    return InOrder(Step::Module1);
  default:
    return std::nullopt;
  }
}

/// acon, L ⊢ form : ρ0, σ0
TermRef Stepper::bindFormals(const Term &Simple) {
  TermRef Bound = makeEnvironment();
  for (auto [Each, Actual] : llvm::zip_equal(Simple.Form, Simple.Parts)) {
    TermRef Denoted = Actual;
    if (Each.By == Mechanism::Var)
      Denoted = Sigma.allocate(TermKind::Location, Actual);
    else if (Each.By == Mechanism::Need)
      Denoted = Sigma.allocate(TermKind::Need, Actual);
    else if (Each.By == Mechanism::Result)
      Denoted = Sigma.allocate(TermKind::Location, makeDefault(*Each.Ty));
    else if (Each.By == Mechanism::ValueResult)
      Denoted = Sigma.allocate(TermKind::Location, Sigma.contents(*Actual));
    Bound->Parts.push_back(makeBinding(Each.Name, Denoted));
    if (Each.isCopiedOut())
      Bound->Parts.push_back(makeBinding(Each.Destination, Actual));
  }
  return Bound;
}

/// ρ0[ρ1], from the two parts of the focus, which it uses up. A long list of
/// declarations leans to the right, so it is ρ1 that grows.
TermRef Stepper::joinEnvironments() {
  Focus = unshare(std::move(Focus));
  TermRef Joined = unshare(std::move(Focus->Parts[1]));
  Joined->Parts.append(Focus->part(0).Parts);
  return Joined;
}

//===- Recursion ----------------------------------------------------------===//
//
// The text leaves a recursive identifier free in the abstractions of ρ0, for
// `rec ρ0` to bind later. Here it is bound to a Pending cell, which does not
// print, so that no formal or inner declaration can capture it.

void Stepper::makePending(Term &Rec) {
  if (Rec.Parts.size() == 2)
    return;
  TermRef Cells = makeEnvironment();
  for (StringRef Name : llvm::make_first_range(Rec.Ty->Attributes))
    Cells->Parts.push_back(
        makeBinding(Name, Sigma.allocate(TermKind::Pending, nullptr)));
  Rec.Parts.push_back(Cells);
}

/// While the second part of \p Sequence runs, the recursive identifiers that
/// its first part has defined are in ρ, and so have values.
void Stepper::publish(const Term &Sequence, bool HasValues) {
  for (StringRef Name : Sequence.Names)
    Sigma.update(*valueIn(*Context.back().Recursive, Name),
                 HasValues ? valueIn(Sequence.part(0), Name) : nullptr);
}

/// `rec ρ0\DI(form)`, for the body of \p Abstraction.
static TermRef recursionWithin(const Term &Abstraction,
                               const TermRef &Defined) {
  TermRef Visible = Defined;
  auto IsFormal = [&](const TermRef &Binding) {
    return llvm::any_of(Abstraction.Form, [&](const Formal &Each) {
      return Each.Name == Binding->Name;
    });
  };
  if (llvm::any_of(Defined->Parts, IsFormal)) {
    Visible = makeCopy(*Defined);
    llvm::erase_if(Visible->Parts, IsFormal);
  }
  return makeTerm(TermKind::Rec, Abstraction.Range, Visible);
}

/// rec ρ0 -> ρ1, where each abstraction has `rec ρ0` bound into its body.
TermRef Stepper::unwind(const Term &Rec) {
  TermRef Unwound = makeEnvironment();
  for (const TermRef &Binding : Rec.part(0).Parts) {
    TermRef Denoted = Binding->Parts[0];
    if (Denoted->is(TermKind::Closure)) {
      Denoted = makeCopy(*Denoted);
      Denoted->Parts[0] = makeBlock(recursionWithin(*Denoted, Rec.Parts[0]),
                                    Denoted->Parts[0], *Denoted->Ty);
    }
    Unwound->Parts.push_back(makeBinding(Binding->Name, Denoted));
  }
  if (Rec.Parts.size() == 2) {
    std::map<StringRef, TermRef> Values = visibleBindings(*Unwound);
    for (const TermRef &Binding : Rec.part(1).Parts)
      Sigma.update(Binding->part(0), Values[Binding->Name]);
  }
  return Unwound;
}

Stepper::Transition Stepper::applyDeclaration(const Term &T) {
  auto Binds = [&](const TermRef &Denoted) {
    return makeEnvironment(makeBinding(T.Name, Denoted));
  };
  switch (T.Kind) {
  case TermKind::Empty: // nil -> ∅
    return {Step::Empty, makeEnvironment()};
  case TermKind::Simple: // <form = acon, σ> -> <ρ0, σ ∪ σ0>
    return {Step::Simple2, bindFormals(T)};
  case TermKind::Definition: { // f(form) = e -> {f = \form. let ρ|V in e}
    const Type &Result = *T.part(0).Ty;
    return {Result.is(TypeKind::Command)       ? Step::Procedure
            : Result.is(TypeKind::Environment) ? Step::Class
                                               : Step::Function,
            Binds(closeOver(T.part(0)))};
  }
  case TermKind::Alias: { // x == y -> {x = l} if ρ(y) = l
    TermRef Location = isValue(T.part(0)) ? T.Parts[0] : lookUp(T.part(0));
    if (Location->is(TermKind::Error))
      return {Step::Error, Location};
    return {Step::Alias2, Binds(Location)};
  }
  case TermKind::Sequential: // ρ0; ρ1 -> ρ0[ρ1]
    publish(T, /*HasValues=*/false);
    return {Step::Sequential3, joinEnvironments()};
  case TermKind::Simultaneous: // ρ0 and ρ1 -> ρ0, ρ1
    return {Step::Simultaneous3, joinEnvironments()};
  case TermKind::Private: // private ρ0 within ρ1 -> ρ1
    return {Step::Private3, T.Parts[1]};
  case TermKind::Rec:
    return {Step::Recursive2, unwind(T)};
  case TermKind::Module: // module m : dects = ρ0 -> {m = ρ0}
    return {Step::Module2, Binds(T.Parts[0])};
  default:
    llvm_unreachable("this phrase has no transition");
  }
}

} // namespace lockstep::plotkin
