// The rules for commands. One step of a command evaluates its expressions to
// the end, as premises of the form <e, σ> ->* <con, σ'>.

#include "Stepper.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

static TermRef finished() { return makeTerm(TermKind::Finished, {}); }

static TermRef followedBy(const TermRef &First, const TermRef &Second) {
  return makeTerm(TermKind::Composition, First->Range, {First, Second});
}

static TermRef withPart(const Term &T, unsigned Index, TermRef Part) {
  TermRef Changed = makeCopy(T);
  Changed->Parts[Index] = std::move(Part);
  return Changed;
}

/// Section 7.5 takes `me.v := e` in small steps instead.
static bool assignsAttribute(const Term &T) {
  return T.is(TermKind::Assign) && !T.part(0).is(TermKind::Identifier);
}

/// The first part of \p T that a premise has yet to evaluate.
static std::optional<unsigned> nextPremise(const Term &T) {
  unsigned Begin = 0;
  unsigned End = 1;
  if (T.is(TermKind::For))
    End = 3;
  else if (T.is(TermKind::Assign))
    Begin = End++;
  else if (T.is(TermKind::Nil) || T.is(TermKind::Repeat))
    End = 0;
  for (unsigned Hole = Begin; Hole < End; ++Hole)
    if (!isValue(T.part(Hole)))
      return Hole;
  return std::nullopt;
}

std::optional<Stepper::Congruence>
Stepper::congruenceForCommand(const Term &T) const {
  if (T.is(TermKind::Composition)) // [c0]; c1
    return Congruence{Step::Composition1, 0};
  if (T.is(TermKind::Block)) // [d]; c, and then ρ0; [c], in ρ[ρ0]
    return isValue(T.part(0)) ? Congruence{Step::Block2, 1}
                              : Congruence{Step::Block1, 0};
  if (assignsAttribute(T) && !isValue(T.part(0))) // [ve] := e
    return Congruence{Step::Attribute1, 0};
  if (assignsAttribute(T) && !isValue(T.part(1))) // l := [e]
    return Congruence{Step::Attribute2, 1};
  if (std::optional<unsigned> Hole = nextPremise(T); Hole && IsSearching)
    return Congruence{Step::Premise, *Hole};
  return std::nullopt;
}

/// A part of \p T has terminated: <c, σ> -> σ'.
Stepper::Transition Stepper::afterTermination(const Term &T) {
  switch (T.Kind) {
  case TermKind::Composition: // c0; c1 -> c1
    return {Step::Composition2, T.Parts[1]};
  case TermKind::Block: // ρ0; c terminates
    return {Step::Block3, finished()};
  case TermKind::Result: // begin c result e -> e
    return {Step::Result2, T.Parts[1]};
  case TermKind::Initial: // ρ0 initial c end -> ρ0
    publish(T, /*HasValues=*/false);
    return {Step::Initial3, T.Parts[0]};
  case TermKind::Final: // c final ... terminates, with the results copied out
    copyOut(T.Form);
    return {Step::Final3, finished()};
  default:
    llvm_unreachable("no part of this phrase is a command");
  }
}

void Stepper::copyOut(ArrayRef<Formal> Form) {
  for (const Formal &Each : Form)
    if (Each.isCopiedOut())
      Sigma.update(*denotation(Each.Destination),
                   Sigma.contents(*denotation(Each.Name)));
}

Step Stepper::premiseErrorRule(const Term &Command) {
  return Command.is(TermKind::Assign)  ? Step::Assignment2
         : Command.is(TermKind::If)    ? Step::If3
         : Command.is(TermKind::While) ? Step::While3
                                       : Step::Error;
}

/// <x := con, σ> -> σ[l = con] if ρ(x) = l, and likewise for l := con
Stepper::Transition Stepper::applyAssignment(const Term &T) {
  TermRef Location = assignsAttribute(T) ? T.Parts[0] : lookUp(T.part(0));
  if (Location->is(TermKind::Error))
    return {Step::Error, Location};
  Sigma.update(*Location, T.Parts[1]);
  return {assignsAttribute(T) ? Step::Attribute3 : Step::Assignment1,
          finished()};
}

/// <for l := m, n do c, σ> -> <c; for l := m + 1, n do c, σ[l = m]> if m <= n
Stepper::Transition Stepper::applyFor(const Term &T) {
  const Integer &Count = T.part(1).Number;
  if (Count > T.part(2).Number)
    return {Step::For2, finished()};
  Sigma.update(T.part(0), T.Parts[1]);
  return {Step::For1,
          followedBy(T.Parts[3], withPart(T, 1, makeNumber(Count + 1)))};
}

/// <read(l), σ> -> σ[l = m], where m is the next word of the input
Stepper::Transition Stepper::applyRead(const Term &T) {
  std::optional<std::string> Word = Run.ReadWord();
  if (!Word)
    return {Step::Error, fail(T, "no more input")};
  if (!llvm::all_of(*Word, llvm::isDigit))
    return {Step::Error,
            fail(T, "expected a natural number in the input, found '" + *Word +
                        "'")};
  Sigma.update(T.part(0), makeNumber(*Integer::parse(*Word)));
  return {Step::Read, finished()};
}

/// Each premise of \p T has been replaced by its constant.
Stepper::Transition Stepper::concludeCommand(const Term &T) {
  switch (T.Kind) {
  case TermKind::Nil: // <nil, σ> -> σ
    return {Step::Nil, finished()};
  case TermKind::Assign:
    return applyAssignment(T);
  case TermKind::If: // if tt then c else c' -> c, and with ff c'
    if (T.part(0).IsTrue)
      return {Step::If1, T.Parts[1]};
    return {Step::If2, T.Parts.size() == 3 ? T.Parts[2] : finished()};
  case TermKind::While: { // while b do c -> c; while b do c if b ->* tt
    if (!T.part(0).IsTrue)
      return {Step::While2, finished()};
    const TermRef &Condition = T.Parts[T.Parts.size() == 3 ? 2 : 0];
    return {Step::While1,
            followedBy(T.Parts[1], makeTerm(TermKind::While, T.Range,
                                            {Condition, T.Parts[1]}))};
  }
  case TermKind::Repeat: { // repeat c until b -> c; if ~b then repeat c until b
    TermRef Unfinished = makeTerm(TermKind::Negation, T.Range, T.Parts[1]);
    return {Step::Repeat,
            followedBy(T.Parts[0], makeTerm(TermKind::If, T.Range,
                                            {Unfinished, makeCopy(T)}))};
  }
  case TermKind::For:
    return applyFor(T);
  case TermKind::Times: // do m + 1 times c -> c; do m times c
    if (T.part(0).Number.isZero())
      return {Step::Iteration2, finished()};
    return {Step::Iteration1,
            followedBy(T.Parts[1],
                       withPart(T, 0, makeNumber(T.part(0).Number - 1)))};
  case TermKind::Read:
    return applyRead(T);
  case TermKind::Write:
    Run.Out << T.part(0) << '\n';
    return {Step::Write, finished()};
  default:
    llvm_unreachable("this command steps only by a congruence");
  }
}

Stepper::Transition Stepper::applyCommand() {
  while (std::optional<unsigned> Hole = nextPremise(*Focus)) {
    if (!evaluatePremise(*Hole))
      return {Step::Premise, nullptr};
    if (Focus->part(*Hole).is(TermKind::Error))
      return {premiseErrorRule(*Focus), Focus->Parts[*Hole]};
  }
  return concludeCommand(*Focus);
}

} // namespace lockstep::plotkin
