// The source of a generator's decisions. They are random at first, and are
// recorded as a tree. Replaying any edit of that tree gives another well-typed
// program, so one reducer serves every language.

#ifndef LOCKSTEP_FUZZ_CHOOSER_H
#define LOCKSTEP_FUZZ_CHOOSER_H

#include "lockstep/Support/LLVM.h"

#include <optional>
#include <vector>

namespace lockstep::fuzz {

using Text = std::string;

/// The decisions behind one phrase. Any that is missing is 0, the simplest.
struct ChoiceTree {
  /// Equal in phrases that came from the same list of productions.
  size_t Sort = 0;
  bool IsList = false;
  std::vector<uint32_t> Picks;
  /// The identities that the phrase gives to its variables, or refers to.
  std::vector<uint32_t> Labels;
  std::vector<ChoiceTree> Parts;
};

struct Production {
  unsigned Weight; ///< 0 where it does not apply.
  function_ref<Text()> Make;
};

class Chooser {
public:
  /// Decides at random, for a program of about \p Size phrases.
  Chooser(uint64_t Seed, unsigned Size);
  /// Decides as \p Script says, as far as that is possible.
  explicit Chooser(const ChoiceTree &Script);

  unsigned below(size_t Bound);
  bool oneIn(unsigned Odds) { return below(Odds) == Odds - 1; }
  Text among(ArrayRef<StringRef> Words) {
    return Words[below(Words.size())].str();
  }

  /// Makes a phrase by one of \p Productions. The first must apply and must not
  /// recurse, except on a smaller type: it is taken when the size is used up.
  Text phrase(std::initializer_list<Production> Productions);
  /// Chooses within the current phrase, whatever size is left.
  Text select(std::initializer_list<Production> Productions);
  /// Keeps the decisions of \p Make apart from those that follow.
  void part(function_ref<void()> Make);
  /// A part that the reducer may replace by a block from inside it.
  Text block(function_ref<Text()> Make);
  /// Makes a list, from which the reducer may drop items.
  void repeat(unsigned Least, unsigned Most, function_ref<void()> MakeItem);

  /// An identity for a variable, which outlasts the removal of others.
  uint32_t newLabel();
  /// The position of one of \p Labels, more often a late one; or nothing.
  std::optional<size_t> pickLabel(ArrayRef<uint32_t> Labels);
  /// Makes a list with an item for most of \p Labels, given its position.
  void forMost(ArrayRef<uint32_t> Labels, function_ref<void(size_t)> MakeItem);

  /// What has been decided.
  const ChoiceTree &record() const { return Open.front().Made; }

private:
  struct Frame {
    const ChoiceTree *Script;
    double Size;
    double Spent = 0;
    ChoiceTree Made;
  };

  uint64_t random();
  uint32_t decide(std::vector<uint32_t> ChoiceTree::*Row, uint32_t AtRandom);
  size_t weigh(ArrayRef<Production> Productions);
  Text produce(ArrayRef<Production> Productions, size_t AtRandom);
  double sizeLeft() const { return Open.back().Size - Open.back().Spent; }
  void enter(double Size);
  void leave();

  bool IsReplay = false;
  uint64_t Seed = 0;
  uint64_t Draws = 0;
  uint64_t MostDraws = 0;
  std::vector<Frame> Open;
};

} // namespace lockstep::fuzz

#endif // LOCKSTEP_FUZZ_CHOOSER_H
