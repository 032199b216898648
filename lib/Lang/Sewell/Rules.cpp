// The relation <e, s> -> <e', s'>, under Sewell's names. The comments leave out
// a store that a rule does not touch.

#include "Rules.h"

#include "lockstep/Semantics/Primitives.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::sewell {

static constexpr StringRef StepNames[] = {
#define STEP(Id, Name) Name,
#include "Rules.def"
};

const RuleSet StepRules = {"step", StepNames};

//===- Context rules ------------------------------------------------------===//

size_t Rules::countHoles(const Term &E) const {
  bool IsBeta = Choices.Arguments == Passing::Beta;
  switch (E.kind()) {
  case Form::Operation:
  case Form::Assign:
  case Form::Pair:
  case Form::Record:
  case Form::Cons:
    return E.parts().size();
  case Form::Apply:
    return IsBeta || !Choices.isLazy() ? 2 : 1;
  case Form::Let:
    return IsBeta ? 2 : !Choices.isLazy();
  case Form::Fn:
    return IsBeta;
  case Form::While:
  case Form::LetRec:
    return 0;
  case Form::Thunk:
    return 1;
  default:
    return !E.parts().empty();
  }
}

size_t Rules::hole(const Term &E, size_t Turn) const {
  return Choices.IsRightToLeft ? countHoles(E) - 1 - Turn : Turn;
}

Step Rules::contextRule(const Term &E, size_t Hole) const {
  // The rules for [e1] op e2, v op [e2], e1 op [e2] and [e1] op v.
  auto Choose = [&](Step Left, Step Right, Step RightFirst, Step LeftSecond) {
    if (Hole == 0)
      return Choices.IsRightToLeft ? LeftSecond : Left;
    return Choices.IsRightToLeft || !E.part(0)->isValue() ? RightFirst : Right;
  };
  switch (E.kind()) {
  case Form::Operation:
    return Choose(Step::Op1, Step::Op2, Step::Op1b, Step::Op2b);
  case Form::Logical: // [e1] andalso e2
    return E.source().Op == Operator::And ? Step::And3 : Step::Or3;
  case Form::Not: // not [e]
    return Step::Not2;
  case Form::Negate: // -[e]
    return Step::Neg2;
  case Form::Sequence: // [e1]; e2
    return Step::Seq2;
  case Form::If: // if [e1] then e2 else e3
    return Step::If3;
  case Form::Apply:
    if (!Choices.isLazy())
      return Choose(Step::App1, Step::App2, Step::App1b, Step::App2b);
    if (Choices.Arguments == Passing::Beta) // [e1] e2 and e1 [e2]
      return Hole == 0 ? Step::BetaApp1 : Step::BetaApp2;
    return Choices.Arguments == Passing::ByName ? Step::NameApp : Step::NeedApp;
  case Form::Fn: // fn x => [e]
    return Step::BetaFn2;
  case Form::Let: // let val x = [e1] in e2 end, and with full beta [e2]
    return Hole == 0 ? Step::Let1 : Step::BetaLet2;
  case Form::Thunk: // <s(a), s> -> <e, s'> gives <a, s> -> <a, s' + {a -> e}>
    return Step::NeedArg;
  case Form::Pair:
    return Choose(Step::Pair1, Step::Pair2, Step::Pair1b, Step::Pair2b);
  case Form::First: // #1 [e]
    return Step::Proj3;
  case Form::Second: // #2 [e]
    return Step::Proj4;
  case Form::Inl: // inl [e] : T
    return Step::Inl;
  case Form::Inr: // inr [e] : T
    return Step::Inr;
  case Form::Case: // case [e] of inl x => e1 | inr y => e2
    return Step::Case1;
  case Form::Record: // {lab1 = v1, .., labi = [ei], .., labk = ek}
    return Choices.IsRightToLeft ? Step::Record1b : Step::Record1;
  case Form::Field: // #lab [e]
    return Step::Record3;
  case Form::Ref: // ref [e]
    return Step::Ref2;
  case Form::Deref: // ![e]
    return Step::Deref2;
  case Form::Assign:
    return Choose(Step::Assign3, Step::Assign2, Step::Assign2b, Step::Assign3b);
  case Form::Cons:
    return Choose(Step::Cons1, Step::Cons2, Step::Cons1b, Step::Cons2b);
  case Form::ListCase: // case [e] of [] => e1 | x :: xs => e2
    return Step::ListCase1;
  default:
    llvm_unreachable("this form has no hole");
  }
}

//===- Computation rules: when each applies -------------------------------===//

static Step operatorRule(Operator Op) {
  return static_cast<Step>(static_cast<int>(Step::Equal) +
                           static_cast<int>(Op) -
                           static_cast<int>(Operator::Equal));
}

static std::optional<Step> ruleIf(bool Applies, Step Rule) {
  return Applies ? std::optional(Rule) : std::nullopt;
}

Step Rules::derefRule() const {
  return Choices.Tier == Level::L3 ? Step::Deref1 : Step::Deref;
}

Step Rules::assignRule() const {
  return Choices.AssignReturnsValue ? Step::Assign1Value : Step::Assign1;
}

/// The term is well typed, so a value has the form that its place needs.
std::optional<Step> Rules::axiomFor(const Term &E, const Store &S) const {
  switch (E.kind()) {
  case Form::While:
    return Step::While;
  case Form::LetRec:
    return Step::LetRecFn;
  case Form::Apply:
  case Form::Let:
    return passingAxiom(E);
  case Form::Ref:
  case Form::Deref:
  case Form::Assign:
  case Form::Thunk:
    return storeAxiom(E, S);
  default:
    if (E.parts().empty() || !E.part(0)->isValue())
      return std::nullopt;
  }
  const Term &V = *E.part(0);
  Operator Op = E.source().Op;
  switch (E.kind()) {
  case Form::Operation:
    return ruleIf(E.part(1)->isValue() &&
                      !(isDivision(Op) && E.part(1)->number().isZero()),
                  operatorRule(Op));
  case Form::Logical:
    if (Op == Operator::And)
      return V.truth() ? Step::And1 : Step::And2;
    return V.truth() ? Step::Or1 : Step::Or2;
  case Form::Not:
    return Step::Not1;
  case Form::Negate:
    return Step::Neg1;
  case Form::Sequence:
    return Choices.AssignReturnsValue ? Step::Seq1Value : Step::Seq1;
  case Form::If:
    return V.truth() ? Step::If1 : Step::If2;
  case Form::First:
    return Step::Proj1;
  case Form::Second:
    return Step::Proj2;
  case Form::Case:
    return V.is(Form::Inl) ? Step::Case2 : Step::Case3;
  case Form::Field:
    return Step::Record2;
  case Form::ListCase:
    return V.is(Form::Nil) ? Step::ListCase2 : Step::ListCase3;
  default:
    return std::nullopt;
  }
}

std::optional<Step> Rules::passingAxiom(const Term &E) const {
  bool IsLet = E.is(Form::Let);
  if (!IsLet && !E.part(0)->is(Form::Fn))
    return std::nullopt;
  switch (Choices.Arguments) {
  case Passing::ByValue:
    return ruleIf(E.part(IsLet ? 0 : 1)->isValue(),
                  IsLet ? Step::Let2 : Step::Fn);
  case Passing::ByName:
    return IsLet ? Step::NameLet : Step::NameFn;
  case Passing::ByNeed:
    return IsLet ? Step::NeedLet : Step::NeedFn;
  case Passing::Beta:
    return IsLet ? Step::BetaLet1 : Step::BetaFn1;
  }
  llvm_unreachable("unknown way of passing");
}

std::optional<Step> Rules::storeAxiom(const Term &E, const Store &S) const {
  auto IsInStore = [&](const TermRef &L) {
    return L->is(Form::Location) && S[L->index()].Contents;
  };
  // Inside a function, a value may mention the parameter. It must not escape.
  auto IsStorable = [](const TermRef &V) {
    return V->isValue() && V->reach() == 0;
  };
  if (E.is(Form::Ref))
    return ruleIf(IsStorable(E.part(0)), Step::Ref1);
  if (E.is(Form::Deref))
    return ruleIf(IsInStore(E.part(0)), derefRule());
  if (E.is(Form::Assign))
    return ruleIf(IsInStore(E.part(0)) && IsStorable(E.part(1)), assignRule());
  const TermRef &Argument = S[E.index()].Contents;
  return ruleIf(Argument && Argument->isValue(), Step::NeedVal);
}

//===- Computation rules: what each does ----------------------------------===//

static TermRef boolean(bool Truth, const Term &From) {
  return Term::leaf(Form::Bool, Truth, From.source());
}

/// n1 + n2 -> n if n = n1 + n2, and n1 >= n2 -> b if b = (n1 >= n2)
static TermRef operate(const Term &E) {
  Operator Op = E.source().Op;
  auto Operand = [&](size_t Index) {
    const Term &V = *E.part(Index);
    return V.is(Form::Bool) ? Integer(V.truth()) : V.number();
  };
  if (isComparison(Op))
    return boolean(compare(Op, Operand(0), Operand(1)), E);
  return Term::integer(*calculate(Op, Operand(0), Operand(1)), E.source());
}

/// while e1 do e2 -> if e1 then (e2; while e1 do e2) else skip
static TermRef unfoldWhile(const Term &E) {
  TermRef Again = Term::make(Form::Sequence, E.source(), {E.part(1), &E});
  return Term::make(Form::If, E.source(),
                    {E.part(0), Again, Term::make(Form::Skip, E.source())});
}

/// let val rec x = (fn y => e1) in e2 end
///   -> {(fn y => let val rec x = (fn y => e1) in e1 end)/x}e2
static TermRef unfoldLetRec(const Term &E) {
  const TermRef &Function = E.part(0);
  TermRef Inner = Term::make(
      Form::LetRec, E.source(),
      {weaken(Function, 1, /*Inner=*/1), exchangeBinders(Function->part(0))});
  return substitute(Term::make(Form::Fn, Function->source(), Inner), E.part(1));
}

/// A thunk a for \p Argument, with s + {a -> Argument}. A value or a thunk has
/// no work of its own to share, and stands for itself.
static TermRef share(const TermRef &Argument, Store &S) {
  if (Argument->isValue() || Argument->is(Form::Thunk))
    return Argument;
  S.push_back({Argument, /*IsThunk=*/true});
  return Term::leaf(Form::Thunk, S.size() - 1, Argument->source());
}

TermRef Rules::apply(Step Axiom, const Term &E, Store &S) const {
  if (E.is(Form::Operation))
    return operate(E);
  switch (Axiom) {
  case Step::And1:      // true andalso e2 -> e2
  case Step::Or2:       // false orelse e2 -> e2
  case Step::Seq1:      // skip; e2 -> e2
  case Step::Seq1Value: // v; e2 -> e2
  case Step::If1:       // if true then e2 else e3 -> e2
  case Step::ListCase2: // case [] of [] => e1 | x :: xs => e2 -> e1
    return E.part(1);
  case Step::And2: // false andalso e2 -> false
  case Step::Or1:  // true orelse e2 -> true
    return E.part(0);
  case Step::Not1: // not b -> b' if b' is not b
    return boolean(!E.part(0)->truth(), E);
  case Step::Neg1: // -(n) -> n' if n' = -n
    return Term::integer(-E.part(0)->number(), E.source());
  case Step::If2: // if false then e2 else e3 -> e3
    return E.part(2);
  case Step::While:
    return unfoldWhile(E);
  case Step::Fn:     // (fn x => e) v -> {v/x}e
  case Step::NameFn: // (fn x => e) e2 -> {e2/x}e
  case Step::BetaFn1:
    return substitute(E.part(1), E.part(0)->part(0));
  case Step::NeedFn: // (fn x => e) e2 -> {a/x}e
    return substitute(share(E.part(1), S), E.part(0)->part(0));
  case Step::Let2:    // let val x = v in e2 end -> {v/x}e2
  case Step::NameLet: // let val x = e1 in e2 end -> {e1/x}e2
  case Step::BetaLet1:
    return substitute(E.part(0), E.part(1));
  case Step::NeedLet: // let val x = e1 in e2 end -> {a/x}e2
    return substitute(share(E.part(0), S), E.part(1));
  case Step::LetRecFn:
    return unfoldLetRec(E);
  case Step::Proj1: // #1 (v1, v2) -> v1
    return E.part(0)->part(0);
  case Step::Proj2: // #2 (v1, v2) -> v2
    return E.part(0)->part(1);
  case Step::Case2: // case inl v of inl x => e1 | inr y => e2 -> {v/x}e1
    return substitute(E.part(0)->part(0), E.part(1));
  case Step::Case3: // case inr v of inl x => e1 | inr y => e2 -> {v/y}e2
    return substitute(E.part(0)->part(0), E.part(2));
  case Step::Record2: // #labi {lab1 = v1, .., labk = vk} -> vi
    return E.part(0)->part(*E.part(0)->source().Fields->find(E.source().Name));
  case Step::ListCase3: // case v :: vs of .. | x :: xs => e2 -> {v/x, vs/xs}e2
    return substitute(E.part(0)->part(0),
                      substitute(weaken(E.part(0)->part(1), 1), E.part(2)));
  default:
    return applyStoreAxiom(Axiom, E, S);
  }
}

TermRef Rules::applyStoreAxiom(Step Axiom, const Term &E, Store &S) const {
  switch (Axiom) {
  case Step::Ref1: // <ref v, s> -> <l, s + {l -> v}> if l is not in dom(s)
    S.push_back({E.part(0)});
    return Term::leaf(Form::Location, S.size() - 1, E.source());
  case Step::Deref: // <!l, s> -> <v, s> if s(l) = v
  case Step::Deref1:
    return S[E.part(0)->index()].Contents;
  case Step::Assign1: // <l := v, s> -> <skip, s + {l -> v}>
    S[E.part(0)->index()].Contents = E.part(1);
    return Term::make(Form::Skip, E.source());
  case Step::Assign1Value: // <l := v, s> -> <v, s + {l -> v}>
    return S[E.part(0)->index()].Contents = E.part(1);
  case Step::NeedVal: // <a, s> -> <v, s> if s(a) = v
    return S[E.index()].Contents;
  default:
    llvm_unreachable("not a computation rule");
  }
}

Diagnostic Rules::explainStuck(const Term &E, StringRef Printed) const {
  const SourceFile &File = *Program.File;
  SourceRange Range = E.source().Range;
  auto Because = [&](Step Rule, StringRef Needs) {
    return ("'" + Printed + "' is stuck: (" + StepRules.name(Rule) +
            ") needs " + Needs)
        .str();
  };
  if (E.is(Form::Operation))
    return divisionByZero(File, Range)
        .note(Because(operatorRule(E.source().Op), "a divisor other than 0"));
  if (E.is(Form::Thunk))
    return Diagnostic::error(File, Range, "this argument needs its own value")
        .note(Because(Step::NeedArg, "a step of the argument, which is "
                                     "waiting for this one"));
  return absentLocation(File, Range, Program.Locations[E.part(0)->index()].Name)
      .note(Because(E.is(Form::Deref) ? derefRule() : assignRule(),
                    "the location to be in the store"));
}

} // namespace lockstep::sewell
