// Prints configurations, and the result of a run.

#include "Stepper.h"

#include "lockstep/Semantics/Primitives.h"

namespace lockstep::plotkin {

/// The phrase at \p Level, with \p Innermost in place of the focus.
TermRef Stepper::rebuild(size_t Level, TermRef Innermost) const {
  for (const Frame &Around : llvm::reverse(llvm::drop_begin(Context, Level))) {
    TermRef Outer = makeCopy(*Around.Outer);
    Outer->Parts[Around.Hole] = std::move(Innermost);
    Innermost = std::move(Outer);
  }
  return Innermost;
}

SmallVector<const Term *> Stepper::roots() const {
  SmallVector<const Term *> Roots = {Focus.get()};
  for (const Frame &Around : Context)
    Roots.push_back(Around.Outer.get());
  return Roots;
}

/// After a step, a level beyond the context has terminated or failed.
void Stepper::printLevel(raw_ostream &Out, size_t Level) const {
  // The focus is copied, since the same term may also stand elsewhere.
  TermRef Redex = makeCopy(*Focus);
  TermRef Phrase = Level > Context.size() ? Residue : rebuild(Level, Redex);
  if (Phrase->is(TermKind::Error)) {
    Out << *Phrase;
    return;
  }
  if (Phrase->is(TermKind::Finished))
    return Sigma.print(Out, roots());
  bool IsMarked = IsSettled && !isTerminal(*Redex);
  print(Out << Symbol::Open, *Phrase, {IsMarked ? Redex.get() : nullptr});
  Sigma.print(Out << ", ", roots());
  Out << Symbol::Close;
}

/// The free identifiers are left out: each x denotes the location @x.
void Stepper::printAssumptions(raw_ostream &Out, size_t Level) const {
  TermRef Rho = makeEnvironment();
  for (const Frame &Around : llvm::reverse(ArrayRef(Context).take_front(Level)))
    if (const Term *Added = Around.environment())
      Rho->Parts.append(Added->Parts);
  if (Rho->Parts.empty())
    return;
  print(Out, *Rho, {.ClosureDepth = 0});
  Out << " ⊢ ";
}

static void printDenotation(raw_ostream &Out, const Term &Denoted,
                            const Store &Sigma) {
  if (Denoted.isConstant())
    Out << Denoted;
  else if (Denoted.is(TermKind::Location))
    Out << "loc " << *Sigma.contents(Denoted);
  else if (Denoted.is(TermKind::Environment))
    Out << "<module>";
  else if (!Denoted.is(TermKind::Closure))
    Out << "<name>";
  else if (Denoted.Ty->is(TypeKind::Command))
    Out << "<proc>";
  else
    Out << (Denoted.Ty->is(TypeKind::Environment) ? "<class>" : "<fn>");
  Out << '\n';
}

void Stepper::printResult(raw_ostream &Out) const {
  if (Focus->is(TermKind::Environment))
    for (const auto &[Name, Denoted] : visibleBindings(*Focus))
      printDenotation(Out << Name << " = ", *Denoted, Sigma);
  else if (!Focus->is(TermKind::Finished))
    printDenotation(Out, *Focus, Sigma);
  printStore(Out, Sigma.variables());
}

} // namespace lockstep::plotkin
