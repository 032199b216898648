// The base of a big-step or denotational oracle: its limits, and how it stops.

#ifndef LOCKSTEP_SEMANTICS_EVALUATOR_H
#define LOCKSTEP_SEMANTICS_EVALUATOR_H

#include "lockstep/Support/Execution.h"

namespace lockstep {

/// An evaluation function returns nothing once the run has stopped, and its
/// callers pass that on. End then says why.
class Evaluator {
protected:
  explicit Evaluator(Execution &Run) : Run(Run) {}

  /// Pays for the use of one rule. False when fuel or stack has run out.
  bool proceed();

  std::nullopt_t stop(Outcome Why);
  std::nullopt_t fail(Diagnostic Why) {
    return stop(Outcome::dynamicError(std::move(Why)));
  }

  Execution &Run;
  Outcome End;
};

} // namespace lockstep

#endif // LOCKSTEP_SEMANTICS_EVALUATOR_H
