#include "lockstep/Semantics/Evaluator.h"

#include "lockstep/Support/Limits.h"

namespace lockstep {

bool Evaluator::proceed() {
  if (isStackLow())
    End = Outcome::outOfStack();
  else if (!Run.Steps.spend())
    End = Outcome::outOfFuel(Run.Steps);
  return End.Status == ExitStatus::Success;
}

std::nullopt_t Evaluator::stop(Outcome Why) {
  End = std::move(Why);
  return std::nullopt;
}

} // namespace lockstep
