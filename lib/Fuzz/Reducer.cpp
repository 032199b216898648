// Shrinks a program by editing the choices that made it, from the root down.
// The generator turns each edit into a candidate, which is thus well typed.

#include "lockstep/Fuzz/Sample.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace lockstep::fuzz {

namespace {
/// The parts to take, one after another, to reach a phrase.
using Path = std::vector<size_t>;

class Reducer {
public:
  Reducer(Sample Failing, function_ref<bool(const Sample &)> Fails,
          unsigned MostTrials)
      : Best(std::move(Failing)), Fails(Fails), TrialsLeft(MostTrials) {}

  Sample run();

private:
  using Step = void (Reducer::*)(const Path &);

  void walk(Path &Where, Step Shrink);
  void prune(const Path &Where);
  void hoist(const Path &Where);
  void lowerPicks(const Path &Where);
  bool attempt(const Path &Where, function_ref<void(ChoiceTree &)> Edit);
  ChoiceTree at(const Path &Where);

  Sample Best;
  function_ref<bool(const Sample &)> Fails;
  unsigned TrialsLeft;
  llvm::StringSet<> Tried;
};
} // namespace

/// All that can bear on a run.
static Text spell(const Sample &Program) {
  return llvm::join(Program.Options, " ") + llvm::join(Program.Arguments, " ") +
         Program.Source + Program.Input + Text(Program.StressInterval, '!');
}

static ChoiceTree *find(ChoiceTree &Root, const Path &Where) {
  ChoiceTree *Node = &Root;
  for (size_t Index : Where) {
    if (Index >= Node->Parts.size())
      return nullptr;
    Node = &Node->Parts[Index];
  }
  return Node;
}

/// A copy, because a successful edit replaces the whole tree.
ChoiceTree Reducer::at(const Path &Where) {
  const ChoiceTree *Node = find(Best.Choices, Where);
  return Node ? *Node : ChoiceTree();
}

bool Reducer::attempt(const Path &Where,
                      function_ref<void(ChoiceTree &)> Edit) {
  if (TrialsLeft == 0 || !find(Best.Choices, Where))
    return false;
  ChoiceTree Edited = Best.Choices;
  Edit(*find(Edited, Where));
  Sample Candidate = replay(Best.Language, Edited);
  Text Spelling = spell(Candidate);
  if (Spelling.size() >= spell(Best).size() || !Tried.insert(Spelling).second)
    return false;
  --TrialsLeft;
  if (!Fails(Candidate))
    return false;
  Best = std::move(Candidate);
  return true;
}

/// Makes the phrase the simplest of its sort, or drops items from a list.
void Reducer::prune(const Path &Where) {
  if (attempt(Where, [](ChoiceTree &Node) { Node = {}; }) || !at(Where).IsList)
    return;
  for (size_t Index = at(Where).Parts.size(); Index-- != 0;)
    attempt(Where, [&](ChoiceTree &List) {
      if (Index < List.Parts.size())
        List.Parts.erase(List.Parts.begin() + Index);
    });
}

static void collect(const ChoiceTree &Node, size_t Sort,
                    std::vector<const ChoiceTree *> &Found) {
  for (const ChoiceTree &Part : Node.Parts) {
    if (Part.Sort == Sort)
      Found.push_back(&Part);
    collect(Part, Sort, Found);
  }
}

/// Replaces the phrase by one of the same sort from inside it.
void Reducer::hoist(const Path &Where) {
  ChoiceTree Outer = at(Where);
  std::vector<const ChoiceTree *> Inner;
  if (Outer.Sort != 0)
    collect(Outer, Outer.Sort, Inner);
  for (const ChoiceTree *Each : Inner)
    if (attempt(Where, [&](ChoiceTree &Node) { Node = *Each; }))
      return hoist(Where);
}

void Reducer::lowerPicks(const Path &Where) {
  for (size_t Index = 0; Index < at(Where).Picks.size(); ++Index)
    for (uint32_t Lower : {0, 1, 2})
      attempt(Where, [&](ChoiceTree &Node) {
        if (Index < Node.Picks.size())
          Node.Picks[Index] = std::min(Node.Picks[Index], Lower);
      });
}

void Reducer::walk(Path &Where, Step Shrink) {
  (this->*Shrink)(Where);
  for (Where.push_back(0); find(Best.Choices, Where); ++Where.back())
    walk(Where, Shrink);
  Where.pop_back();
}

Sample Reducer::run() {
  Path Root;
  for (Text Before; Before != spell(Best);) {
    Before = spell(Best);
    for (Step Shrink : {&Reducer::prune, &Reducer::hoist, &Reducer::lowerPicks})
      walk(Root, Shrink);
  }
  return std::move(Best);
}

Sample reduce(Sample Failing, function_ref<bool(const Sample &)> Fails,
              unsigned MostTrials) {
  return Reducer(std::move(Failing), Fails, MostTrials).run();
}

} // namespace lockstep::fuzz
