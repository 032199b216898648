// The rules for expressions and actual parameters. The comments leave out an
// environment or a store that a rule does not touch, and put the part that a
// congruence steps in square brackets.

#include "Stepper.h"

#include "lockstep/Semantics/Primitives.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

bool isValue(const Term &T) {
  return T.isConstant() || T.is(TermKind::Environment) ||
         T.is(TermKind::Closure) || T.is(TermKind::Suspension) ||
         T.is(TermKind::Location);
}

/// Rule 1, 2 or 3 of the family for \p Op.
static Step operatorRule(Operator Op, unsigned Number) {
  Step First = Op == Operator::Add        ? Step::Sum1
               : Op == Operator::Subtract ? Step::Minus1
               : Op == Operator::Multiply ? Step::Times1
               : Op == Operator::Equal    ? Step::Equality1
               : Op == Operator::Or       ? Step::Disjunction1
                                          : Step::Operation1;
  return static_cast<Step>(static_cast<unsigned>(First) + Number - 1);
}

//===- Congruences --------------------------------------------------------===//

std::optional<Stepper::Congruence>
Stepper::congruenceForOperation(const Term &T) const {
  if (isParallelOr(T))
    return congruenceForParallel(T);
  if (T.Op == Operator::Or && Source.Or != Disjunction::Complete) {
    // [b0] or b1 from the left, and b0 or [b1] from the right
    unsigned Hole = Source.Or == Disjunction::Right;
    if (isValue(T.part(Hole)))
      return std::nullopt;
    return Congruence{Hole == 0 ? Step::Left1 : Step::Right1, Hole};
  }
  // [e0] bop e1, and then con bop [e1]
  for (unsigned Hole : {0, 1})
    if (!isValue(T.part(Hole)))
      return Congruence{operatorRule(T.Op, 1 + Hole), Hole};
  return std::nullopt;
}

/// Section 7.1 looks up a function or a procedure in the step that calls it.
static bool callsByName(const Term &Call) {
  const Term &Callee = Call.part(0);
  return Callee.is(TermKind::Identifier) &&
         Callee.Ty->is(TypeKind::Abstraction) &&
         !Call.Ty->is(TypeKind::Environment);
}

std::optional<Stepper::Congruence> Stepper::congruenceFor(const Term &T) const {
  auto At = [&](unsigned Hole, Step Rule) {
    return isValue(T.part(Hole)) ? std::nullopt
                                 : std::optional(Congruence{Rule, Hole});
  };
  switch (T.Kind) {
  case TermKind::Binary:
    return congruenceForOperation(T);
  case TermKind::Negation: // ~[e]
    return At(0, Step::Negation1);
  case TermKind::Conditional: // if [e0] then e1 else e2
    return At(0, Step::Conditional1);
  case TermKind::Let: // let [d] in e, and then let ρ0 in [e], in ρ[ρ0]
    return isValue(T.part(0)) ? At(1, Step::Definition2)
                              : At(0, Step::Definition1);
  case TermKind::Result: // begin [c] result e
    return At(0, Step::Result1);
  case TermKind::Select: // [me].x
    return At(0, Step::Selection1);
  case TermKind::Call: // [fe](ae)
    return callsByName(T) ? std::nullopt : At(0, Step::Callee);
  case TermKind::Force: // (l := [e])
    return At(1, Step::Need3);
  case TermKind::Final: // [body] final ...
    return At(0, Step::Final1);
  default:
    return isCommand(T) ? congruenceForCommand(T) : congruenceForDeclaration(T);
  }
}

//===- Axioms -------------------------------------------------------------===//

TermRef Stepper::fail(const Term &At, const Twine &Message) {
  TermRef Error = makeTerm(TermKind::Error, At.Range);
  Error->Name = Messages->insert(Message.str()).first->getKey();
  return Error;
}

/// ρ(x), or `error`.
TermRef Stepper::lookUp(const Term &Identifier) {
  TermRef Denoted = denotation(Identifier.Name);
  if (Denoted->is(TermKind::Pending))
    Denoted = Sigma.contents(*Denoted);
  if (!Denoted)
    return fail(Identifier, "'" + Identifier.Name +
                                "' is used before its recursive definition "
                                "gives it a value");
  if (Denoted->is(TermKind::Location) && !Sigma.has(*Denoted))
    return fail(
        Identifier,
        absentLocation(*Source.File, Identifier.Range, Denoted->Name).Message);
  return Denoted;
}

/// Binds ρ, restricted to the free identifiers, into a Lambda or a Delay.
TermRef Stepper::closeOver(const Term &Abstraction) {
  TermRef Restricted = makeEnvironment();
  for (StringRef Name : Abstraction.Names)
    Restricted->Parts.push_back(makeBinding(Name, denotation(Name)));
  TermRef Closed = makeCopy(Abstraction);
  Closed->Kind = Abstraction.is(TermKind::Delay) ? TermKind::Suspension
                                                 : TermKind::Closure;
  Closed->Parts[0] = makeBlock(Restricted, Abstraction.Parts[0], *Closed->Ty);
  return Closed;
}

/// \p T is x, or ρ0.x, and \p Denoted is what the environment gives x.
Stepper::Transition Stepper::applyIdentifier(const Term &T,
                                             const TermRef &Denoted) {
  switch (Denoted->Kind) {
  case TermKind::Error:
    return {Step::Error, Denoted};
  case TermKind::Location:
    if (T.WantsLocation) // x -> l if ρ(x) = l
      return {Step::RefMode, Denoted};
    // x -> con if ρ(x) = l and σ(l) = con
    return {Step::Identifier2, Sigma.contents(*Denoted)};
  case TermKind::Suspension: // x -> e if ρ(x) = e : τ name
    return {Step::Identifier3, Denoted->Parts[0]};
  case TermKind::Need: {
    TermRef Contents = Sigma.contents(*Denoted);
    if (Contents->isConstant()) // x -> con if ρ(x) = l and σ(l) = con
      return {Step::Need1, Contents};
    // x -> (l := e) if σ(l) = e
    return {Step::Need2,
            makeTerm(TermKind::Force, T.Range, {Denoted, Contents->Parts[0]})};
  }
  default: // x -> con if ρ(x) = con
    return {Step::Identifier1, Denoted};
  }
}

/// tt or b -> tt and ff or b -> b, or their mirror images.
Stepper::Transition Stepper::applyDisjunction(const Term &T) {
  bool IsRight = Source.Or == Disjunction::Right;
  Step IfTrue = IsRight ? Step::Right2 : Step::Left2;
  Step IfFalse = IsRight ? Step::Right3 : Step::Left3;
  if (Source.Or == Disjunction::Parallel) {
    IsRight =
        T.part(T.IsRightsTurn).isConstant() ? T.IsRightsTurn : !T.IsRightsTurn;
    if (!T.part(IsRight).isConstant())
      return {Step::Error, T.Parts[0]};
    IfTrue = IsRight ? Step::Parallel4 : Step::Parallel3;
    IfFalse = IsRight ? Step::Parallel6 : Step::Parallel5;
  }
  if (T.part(IsRight).IsTrue)
    return {IfTrue, T.Parts[IsRight]};
  return {IfFalse, T.Parts[!IsRight]};
}

/// con0 bop con1 -> con, where con is what the operator gives.
Stepper::Transition Stepper::applyOperation(const Term &T) {
  if (T.Op == Operator::Or && Source.Or != Disjunction::Complete)
    return applyDisjunction(T);
  const Term &Left = T.part(0);
  const Term &Right = T.part(1);
  Step Rule = operatorRule(T.Op, 3);
  if (T.Op == Operator::Or)
    return {Rule, makeTruth(Left.IsTrue || Right.IsTrue)};
  if (T.Op == Operator::And)
    return {Rule, makeTruth(Left.IsTrue && Right.IsTrue)};
  if (isComparison(T.Op))
    return {Rule, makeTruth(compare(T.Op, Left.Number, Right.Number))};
  std::optional<Integer> Result = calculate(T.Op, Left.Number, Right.Number);
  if (!Result)
    return {Step::Error,
            fail(T, divisionByZero(*Source.File, T.Range).Message)};
  if (Result->isNegative()) // m - m' -> error if m < m'
    return {Step::Minus6,
            fail(T, "cannot subtract a greater number from a smaller")};
  return {Rule, makeNumber(std::move(*Result))};
}

/// The Principle of Correspondence, given the abstraction \form. body:
///   f(ae) -> let form = ae in e
///   p(ae) -> form = ae; c
///   cl(ae) -> private form = ae within d
Stepper::Transition Stepper::applyCall(const Term &T) {
  TermRef Callee = callsByName(T) ? lookUp(T.part(0)) : T.Parts[0];
  if (Callee->is(TermKind::Error))
    return {Step::Error, Callee};
  TermRef Formals =
      makeTerm(TermKind::Simple, T.Range, ArrayRef(T.Parts).drop_front());
  Formals->Form = Callee->Form;
  TermRef Body = Callee->Parts[0];
  if (llvm::any_of(Callee->Form, std::mem_fn(&Formal::isCopiedOut))) {
    Body = makeTerm(TermKind::Final, T.Range, Body);
    Body->Form = Callee->Form;
  }
  Step Rule = T.Ty->is(TypeKind::Command)       ? Step::ProcedureCall
              : T.Ty->is(TypeKind::Environment) ? Step::ClassCall
                                                : Step::FunctionCall;
  return {Rule, makeBlock(Formals, Body, *T.Ty)};
}

Stepper::Transition Stepper::applyAxiom(const Term &T) {
  switch (T.Kind) {
  case TermKind::Identifier:
    return applyIdentifier(T, lookUp(T));
  case TermKind::Select: // ρ0.x steps as x would in ρ0
    return {Step::Selection2,
            applyIdentifier(T, valueIn(T.part(0), T.Name)).Result};
  case TermKind::Call:
    return applyCall(T);
  case TermKind::Negation: // ~t -> t' if t' is not t
    return {Step::Negation2, makeTruth(!T.part(0).IsTrue)};
  case TermKind::Binary:
    return applyOperation(T);
  case TermKind::Conditional: // if tt then e1 else e2 -> e1, and with ff e2
    if (T.part(0).IsTrue)
      return {Step::Conditional2, T.Parts[1]};
    return {Step::Conditional3, T.Parts[2]};
  case TermKind::Let: // let ρ0 in con -> con
    return {Step::Definition3, T.Parts[1]};
  case TermKind::Lambda: // \form. e -> \form. let ρ|V in e
    return {Step::Abstraction, closeOver(T)};
  case TermKind::Delay: // e -> let ρ|FV(e) in e
    return {Step::NameMode, closeOver(T)};
  case TermKind::Force: // <(l := con), σ> -> <con, σ[l = con]>
    Sigma.update(T.part(0), T.Parts[1]);
    return {Step::Need4, T.Parts[1]};
  case TermKind::Final: // con final ... -> con, with the results copied out
    copyOut(T.Form);
    return {Step::Final2, T.Parts[0]};
  default:
    return isCommand(T) ? applyCommand() : applyDeclaration(T);
  }
}

} // namespace lockstep::plotkin
