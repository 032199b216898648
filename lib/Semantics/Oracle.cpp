#include "lockstep/Semantics/Oracle.h"

namespace lockstep {

/// Calls \p Step until \p State is final or stuck, or the fuel is gone.
static Outcome stepToEnd(Machine &State, Fuel &Steps,
                         function_ref<std::optional<Diagnostic>()> Step) {
  while (!State.isFinal()) {
    if (State.isTooDeep())
      return Outcome::outOfStack();
    if (!Steps.spend())
      return Outcome::outOfFuel(Steps);
    if (std::optional<Diagnostic> Stuck = Step())
      return Outcome::dynamicError(std::move(*Stuck));
  }
  return {};
}

Outcome Oracle::run(Execution &Run, RuleLog &Log) const {
  if (Evaluate)
    return Evaluate(Run, Log);
  std::unique_ptr<Machine> State = Start(Run, Log);
  Outcome End =
      stepToEnd(*State, Run.Steps, [&] { return State->step(nullptr); });
  if (End.Status == ExitStatus::Success)
    State->printResult(Run.Out);
  return End;
}

static void printStep(raw_ostream &Out, const Machine &State,
                      ArrayRef<StringRef> Rules) {
  Out << "--> ";
  State.printConfiguration(Out);
  Out << "  by";
  for (StringRef Rule : Rules)
    Out << " (" << Rule << ')';
  Out << '\n';
}

Outcome Oracle::trace(Execution &Run, RuleLog &Log) const {
  std::unique_ptr<Machine> State = Start(Run, Log);
  Run.Out << "    ";
  State->printConfiguration(Run.Out);
  Run.Out << '\n';
  return stepToEnd(*State, Run.Steps, [&] {
    SmallVector<StringRef, 8> Rules;
    std::optional<Diagnostic> Stuck = State->step(&Rules);
    if (!Stuck)
      printStep(Run.Out, *State, Rules);
    return Stuck;
  });
}

} // namespace lockstep
