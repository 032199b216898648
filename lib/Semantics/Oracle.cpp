#include "lockstep/Semantics/Oracle.h"

namespace lockstep {

std::optional<Outcome> Machine::payForStep(Fuel &Steps) const {
  if (isTooDeep())
    return Outcome::outOfStack();
  if (!Steps.spend())
    return Outcome::outOfFuel(Steps);
  return std::nullopt;
}

Outcome Oracle::run(Execution &Run, RuleLog &Log) const {
  if (Evaluate)
    return Evaluate(Run, Log);
  std::unique_ptr<Machine> State = Start(Run, Log);
  while (!State->isFinal()) {
    if (std::optional<Outcome> Limit = State->payForStep(Run.Steps))
      return *Limit;
    if (std::optional<Diagnostic> Stuck = State->step(nullptr))
      return State->stoppedBy(std::move(*Stuck));
  }
  State->printResult(Run.Out);
  return {};
}

} // namespace lockstep
