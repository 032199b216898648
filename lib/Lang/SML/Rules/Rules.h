// The oracle: the dynamic semantics of the Definition, run on the elaborated
// program.

#ifndef LOCKSTEP_LIB_LANG_SML_RULES_RULES_H
#define LOCKSTEP_LIB_LANG_SML_RULES_RULES_H

#include "Checker/Core.h"
#include "Rules/Value.h"
#include "lockstep/Semantics/Oracle.h"

#include <atomic>

namespace lockstep::sml {

/// A run of a program, which may gain declarations between calls.
class Evaluation {
public:
  struct Answer {
    /// Set unless there is a value.
    std::optional<Outcome> End;
    /// The value, or an exception that nothing has handled. It lasts until the
    /// next call.
    rules::Value Last;
    /// Whether the program has asked to end.
    bool HasExited = false;
  };

  virtual ~Evaluation() = default;

  /// Evaluates the program's declarations from the one at \p First.
  virtual Answer proceed(size_t First) = 0;
  virtual Answer call(rules::Value Function, rules::Value Argument) = 0;
  /// Of a top-level variable.
  virtual rules::Value valueOf(const core::Variable *Binder) const = 0;
};

/// While \p IsInterrupted is set, `proceed` stops with a limit.
std::unique_ptr<Evaluation>
beginEvaluation(const core::Program &Checked, Execution &Run, RuleLog &Log,
                const std::atomic<bool> *IsInterrupted = nullptr);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_RULES_RULES_H
