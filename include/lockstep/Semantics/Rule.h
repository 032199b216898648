// Named rules, and the record of how a checker or an oracle has used them: a
// tally always, and a derivation tree when someone asks for one.

#ifndef LOCKSTEP_SEMANTICS_RULE_H
#define LOCKSTEP_SEMANTICS_RULE_H

#include "lockstep/Semantics/Derivation.h"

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

/// Counts the uses of the rules of one set, and tells the innermost open Goal
/// about them. With no derivation wanted, no Printer is called.
class RuleCounter {
public:
  RuleCounter(const RuleSet &Rules, std::vector<uint64_t> &Counts,
              Recorder *Tree)
      : Rules(&Rules), Counts(Counts.data()), Tree(Tree) {}

  /// Counts a use, and names the goal's rule if the goal is of this set.
  template <typename Rule> void fire(Rule Which) {
    count(Which);
    attempt(Which);
  }
  template <typename Rule> void count(Rule Which) {
    ++Counts[static_cast<size_t>(Which)];
  }

  /// Names the rule without counting it, ahead of a premise that may fail.
  template <typename Rule> void attempt(Rule Which) {
    if (Tree)
      Tree->name(Rules, Rules->name(Which));
  }

  /// Adds a side condition, such as `3 = 1 + 2`. Within Machine::step, it goes
  /// to the last rule of the chain.
  void condition(Printer Text) {
    if (Tree)
      Tree->addCondition(Text);
  }

  /// For a loop that stands for recursion: opens the goal's last premise, which
  /// has the same answer as the goal and closes with it.
  void lastPremise(Printer Question) {
    if (Tree)
      Tree->open(Rules, Question);
  }

  // For a checker, which goes on after an error: the goal fails, or the premise
  // that has just been closed is not what the rule needs. An oracle that is
  // stuck need only leave its goals unproved.
  void reject(const Twine &Reason) {
    if (Tree)
      Tree->reject(Reason);
  }
  void rejectPremise(const Twine &Reason) {
    if (Tree)
      Tree->rejectPremise(Reason);
  }

  /// Prints the answers that Goal::proveLater has put off.
  void settle() {
    if (Tree)
      Tree->settle();
  }

  /// For work that only a derivation needs, such as listing an environment.
  bool isRecording() const { return Tree != nullptr; }

private:
  friend class Goal;

  const RuleSet *Rules;
  uint64_t *Counts;
  Recorder *Tree;
};

/// A judgement that is being derived. The goals that open while it lives are
/// its premises. Its text is a question, then an answer or else `?`:
///
///   Goal Evaluates(Used, [&](raw_ostream &Out) { Out << E << " ⇓ "; });
///   std::optional<Value> V = applyRule(E); // Fires a rule, and recurses.
///   if (V)
///     Evaluates.prove([&](raw_ostream &Out) { Out << *V; });
class Goal {
public:
  explicit Goal(const RuleCounter &Used, Printer Question = nullptr)
      : Tree(Used.Tree) {
    if (!Tree)
      return;
    Height = Tree->height();
    Tree->open(Used.Rules, Question);
  }
  Goal(const Goal &) = delete;
  ~Goal() {
    if (Tree)
      Tree->closeTo(Height);
  }

  void prove(Printer Answer = nullptr) {
    if (Tree)
      Tree->prove(Height, Answer);
  }

  /// For an answer that unification may yet refine. \p Answer is copied, and
  /// called by RuleCounter::settle, so it must capture locals by value.
  template <typename Callable> void proveLater(Callable Answer) {
    if (Tree)
      Tree->proveLater(Height, std::move(Answer));
  }

  /// For a rule such as subsumption, which turns out to be needed only after
  /// its first premise: takes over the goal that closed before this one opened.
  void adoptLastPremise() {
    if (Tree)
      Tree->adoptLastPremise();
  }

private:
  Recorder *Tree;
  size_t Height = 0;
};

/// What `--rule-counts` prints, and what shows that tests reach every rule.
class RuleLog {
public:
  /// Starts or resumes the tally of \p Rules, which must outlive the log.
  RuleCounter counter(const RuleSet &Rules);

  /// The counters made from now on record derivations in \p Into, if not null.
  void record(Recorder *Into) { Tree = Into; }

  /// Prints `count judgement (name)` for each rule, unused ones too.
  void print(raw_ostream &Out) const;

private:
  struct Tally {
    const RuleSet *Rules;
    std::vector<uint64_t> Counts;
  };
  std::vector<Tally> Tallies;
  Recorder *Tree = nullptr;
};

} // namespace lockstep

#endif
