// Named rules, and a tally of which of them a checker or an oracle has used.

#ifndef LOCKSTEP_SEMANTICS_RULE_H
#define LOCKSTEP_SEMANTICS_RULE_H

#include "lockstep/Support/LLVM.h"

#include <cstdint>
#include <vector>

namespace lockstep {

/// The rules of one judgement, under the text's names. A language numbers them
/// with an enum in the same order.
struct RuleSet {
  StringRef Judgement; ///< One word, such as "type", "step" or "eval".
  ArrayRef<StringRef> Names;

  template <typename Rule> StringRef name(Rule Which) const {
    return Names[static_cast<size_t>(Which)];
  }
};

/// Counts the uses of the rules of one set.
class RuleCounter {
public:
  explicit RuleCounter(std::vector<uint64_t> &Counts) : Counts(Counts.data()) {}

  template <typename Rule> void fire(Rule Which) {
    ++Counts[static_cast<size_t>(Which)];
  }

private:
  uint64_t *Counts;
};

/// What `--rule-counts` prints, and what shows that tests reach every rule.
class RuleLog {
public:
  /// Starts or resumes the tally of \p Rules, which must outlive the log.
  RuleCounter counter(const RuleSet &Rules);

  /// Prints `count judgement (name)` for each rule, unused ones too.
  void print(raw_ostream &Out) const;

private:
  struct Tally {
    const RuleSet *Rules;
    std::vector<uint64_t> Counts;
  };
  std::vector<Tally> Tallies;
};

} // namespace lockstep

#endif // LOCKSTEP_SEMANTICS_RULE_H
