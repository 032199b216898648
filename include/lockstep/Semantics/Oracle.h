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
  /// with the depth of the term. When stuck, it changes nothing, and may list
  /// the rules that lead to the part.
  virtual std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) = 0;

  /// True when step() has met a limit within one step, and is not stuck.
  virtual bool isCutShort() const { return false; }
  /// How the run ends, given what step() has returned.
  Outcome stoppedBy(Diagnostic Why) const {
    return {isCutShort() ? ExitStatus::Limit : ExitStatus::DynamicError,
            std::move(Why)};
  }

  /// True once a recursion has grown so deep that the run should stop.
  virtual bool isTooDeep() const { return false; }

  /// Pays for the next step, or says which limit forbids it.
  std::optional<Outcome> payForStep(Fuel &Steps) const;

  /// Prints the configuration on one line, without a line end. After isFinal,
  /// it marks the redex of the next step (see Notation.h).
  virtual void printConfiguration(raw_ostream &Out) const = 0;

  /// Prints what a run that ends here prints: the result, then the store.
  virtual void printResult(raw_ostream &Out) const = 0;

  //===- The derivation of a step -----------------------------------------===//
  //
  // The rules that step() lists form a chain. Level 0 is the conclusion, which
  // is about the whole configuration, and each further level is the premise of
  // the one before. With the defaults, the chain is drawn as one inference.

  /// The level of the next step's last rule, or of the phrase that is stuck.
  /// Called after isFinal.
  virtual size_t redexLevel() const { return 0; }

  /// Prints the configuration that the rule at \p Level is about. Called just
  /// before a step for the left of the arrow, and just after it, with no
  /// isFinal between, for the right.
  virtual void printLevel(raw_ostream &Out, size_t /*Level*/) const {
    printConfiguration(Out);
  }

  /// Prints what stands before that level's transition, such as `ρ ⊢ `. Called
  /// just before the step.
  virtual void printAssumptions(raw_ostream &, size_t /*Level*/) const {}

  /// In a labelled system, prints the label of the step just made.
  virtual void printLabel(raw_ostream &) const {}

  //===- Search -----------------------------------------------------------===//

  /// How many transitions leave this configuration. Called after isFinal has
  /// said no. If it is stuck, either 0 or 1 will do, and step() says why.
  virtual size_t countChoices() { return 1; }

  /// Makes that transition the next step, in place of transition 0. Equal runs
  /// must number their choices alike, because paths are replayed.
  virtual void choose(size_t /*Choice*/) {}

  /// An independent copy. Needed only where there are several choices.
  virtual std::unique_ptr<Machine> clone() const { return nullptr; }

  /// Prints bytes that are equal exactly when configurations are, up to the
  /// renaming of bound variables and of allocated locations.
  virtual void printKey(raw_ostream &Out) const { printConfiguration(Out); }
};

/// One executable definition of a program's meaning. Exactly one of the two
/// functions is set.
struct Oracle {
  StringRef Name; ///< What `--machine` calls it.

  /// Small-step: the initial configuration.
  std::function<std::unique_ptr<Machine>(Execution &, RuleLog &)> Start;
  /// Big-step or denotational: runs to the end, and prints the result.
  std::function<Outcome(Execution &, RuleLog &)> Evaluate;
  /// Whether Evaluate opens goals, from which a derivation can be drawn.
  bool HasDerivations = true;

  /// Runs the program, which prints what its executable would.
  Outcome run(Execution &Run, RuleLog &Log) const;
};

} // namespace lockstep

#endif // LOCKSTEP_SEMANTICS_ORACLE_H
