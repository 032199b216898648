// A language's own rules, run directly. Nothing here knows of the IR.

#ifndef LOCKSTEP_SEMANTICS_ORACLE_H
#define LOCKSTEP_SEMANTICS_ORACLE_H

#include "lockstep/Semantics/Rule.h"
#include "lockstep/Support/Execution.h"

#include <functional>

namespace lockstep {

/// A transition system at one of its configurations.
class Machine {
public:
  virtual ~Machine() = default;

  /// True at a terminal configuration. May move the machine's focus, but
  /// leaves the configuration as it is.
  virtual bool isFinal() = 0;

  /// Makes one transition from a configuration that is not final, or says
  /// which part is stuck and why. Given \p Rules, it appends the rules of the
  /// step's derivation, from the conclusion up; only then may its cost grow
  /// with the depth of the term.
  virtual std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) = 0;

  /// Prints the configuration on one line, without a line end.
  virtual void printConfiguration(raw_ostream &Out) const = 0;

  /// Prints what a run that ends here prints: the result, then the store.
  virtual void printResult(raw_ostream &Out) const = 0;
};

/// One executable definition of a program's meaning. Exactly one of the two
/// functions is set.
struct Oracle {
  StringRef Name; ///< What `--machine` calls it.

  /// Small-step: the initial configuration.
  std::function<std::unique_ptr<Machine>(Execution &, RuleLog &)> Start;
  /// Big-step or denotational: runs to the end, and prints the result.
  std::function<Outcome(Execution &, RuleLog &)> Evaluate;

  /// Runs the program, which prints what its executable would.
  Outcome run(Execution &Run, RuleLog &Log) const;

  /// Prints the first configuration, then a line a step. Needs Start.
  Outcome trace(Execution &Run, RuleLog &Log) const;
};

} // namespace lockstep

#endif // LOCKSTEP_SEMANTICS_ORACLE_H
