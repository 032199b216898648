// The reduction rules of L1, L2 and L3, and of their variants.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_RULES_H
#define LOCKSTEP_LIB_LANG_SEWELL_RULES_H

#include "Term.h"

#include "lockstep/Semantics/Rule.h"

namespace lockstep::sewell {

enum class Step {
#define STEP(Id, Name) Id,
#include "Rules.def"
};

extern const RuleSet StepRules;

/// Says which rules apply to a term. Finding the term is the machine's job.
class Rules {
public:
  explicit Rules(const Tree &Program)
      : Program(Program), Choices(Program.Choices) {}

  // The context rules, whose premise is a step of one part of a term. Unless
  // the order is free, a part's turn comes when those before it are values.

  size_t countHoles(const Term &E) const;
  /// The part whose turn is the given one.
  size_t hole(const Term &E, size_t Turn) const;
  Step contextRule(const Term &E, size_t Hole) const;

  // The computation rules, which have no premise.

  std::optional<Step> axiomFor(const Term &E, const Store &S) const;
  /// What \p E becomes by the rule that axiomFor gave.
  TermRef apply(Step Axiom, const Term &E, Store &S) const;

  /// Says why \p E, which is closed and has values in its holes, has no rule.
  Diagnostic explainStuck(const Term &E, StringRef Printed) const;

private:
  std::optional<Step> passingAxiom(const Term &E) const;
  std::optional<Step> storeAxiom(const Term &E, const Store &S) const;
  TermRef applyStoreAxiom(Step Axiom, const Term &E, Store &S) const;
  Step derefRule() const;
  Step assignRule() const;

  const Tree &Program;
  const Dialect &Choices;
};

} // namespace lockstep::sewell

#endif
