// Derivation trees, and the recorder that builds one while a checker or an
// oracle works. Languages reach it through RuleCounter and Goal, in Rule.h.

#ifndef LOCKSTEP_SEMANTICS_DERIVATION_H
#define LOCKSTEP_SEMANTICS_DERIVATION_H

#include "lockstep/Semantics/Notation.h"

#include <functional>
#include <limits>
#include <vector>

namespace lockstep {

struct RuleSet;

enum class Verdict {
  Holds,
  Fails,    ///< This is where the derivation breaks down.
  Unproved, ///< A premise does not hold, or the run was cut short.
};

/// One use of a rule.
struct Inference {
  std::string Rule; ///< Empty if no rule had been settled on.
  MarkedText Judgement;
  std::vector<MarkedText> Conditions;
  std::vector<size_t> Premises; ///< Positions in the Derivation.
  Verdict Status = Verdict::Unproved;
  std::string Reason;    ///< Why it fails.
  bool IsElided = false; ///< It has premises that were left out.
};

/// Its nodes lie side by side, so that destroying it does not recurse.
struct Derivation {
  std::vector<Inference> Nodes;
  size_t Root = 0;

  bool empty() const { return Nodes.empty(); }
  const Inference &root() const { return Nodes[Root]; }
  const Inference &operator[](size_t Index) const { return Nodes[Index]; }
};

/// Keeps a stack of open goals, each a premise of the one before it.
class Recorder {
public:
  static constexpr size_t MaxNodes = 200'000;
  static constexpr size_t MaxBytes = size_t{64} << 20;

  /// Goals more than this many rules above the root are left out.
  size_t MaxDepth = std::numeric_limits<size_t>::max();
  /// Called when the tree outgrows the bounds above. No more is recorded.
  std::function<void()> WhenFull;

  bool isFull() const { return IsFull; }

  size_t height() const { return Open.size() + Hidden; }
  void open(const RuleSet *Rules, Printer Question);
  /// Closes the goals beyond the first \p Height.
  void closeTo(size_t Height);

  // These answer the open goals beyond the first \p Height.
  void prove(size_t Height, Printer Answer);
  void proveLater(size_t Height, std::function<void(raw_ostream &)> Answer);
  void settle();

  // These concern the innermost open goal.
  void name(const RuleSet *Rules, StringRef Rule);
  void addCondition(Printer Condition);
  void reject(const Twine &Reason);
  void rejectPremise(const Twine &Reason);
  void adoptLastPremise();

  /// Hands over the last tree that was closed, and starts afresh. If the run
  /// was stuck, \p Stuck says why, and the goal that it stopped at fails.
  Derivation take(StringRef Stuck = "");

private:
  struct OpenGoal {
    size_t Node;
    const RuleSet *Rules;
    bool IsAnswered = false;
  };

  Inference *innermost();
  /// Where a goal is listed that has \p Height goals beneath it.
  std::vector<size_t> &siblingsAt(size_t Height);
  MarkedText print(Printer Text);
  void overflow();

  std::vector<Inference> Nodes;
  std::vector<size_t> Roots;
  std::vector<OpenGoal> Open;
  size_t Hidden = 0; ///< The open goals that are not being recorded.
  std::vector<std::pair<size_t, std::function<void(raw_ostream &)>>> Deferred;
  size_t Bytes = 0;
  bool IsFull = false;
};

} // namespace lockstep

#endif
