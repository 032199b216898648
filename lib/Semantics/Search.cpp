#include "lockstep/Semantics/Search.h"

#include "MarkedText.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

#include <queue>

namespace lockstep {

std::vector<uint32_t> StateGraph::nodesThatAre(Kind Status) const {
  std::vector<uint32_t> Found;
  for (auto [Index, Each] : llvm::enumerate(Nodes))
    if (Each.Status == Status)
      Found.push_back(Index);
  return Found;
}

std::vector<uint32_t> StateGraph::pathTo(uint32_t Target) const {
  std::vector<uint32_t> Path;
  for (; Target != 0; Target = Nodes[Target].Parent)
    Path.push_back(Target);
  std::ranges::reverse(Path);
  return Path;
}

static std::string counted(uint64_t Count, StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}

std::string StateGraph::summary() const {
  return counted(Nodes.size(), "configuration") + ", " +
         counted(Transitions, "transition") + ", " +
         std::to_string(nodesThatAre(Kind::Final).size()) + " final";
}

namespace {
class Searcher {
public:
  explicit Searcher(const SearchOptions &Options) : Options(Options) {}

  StateGraph run(std::unique_ptr<Machine> Initial);

private:
  using Kind = StateGraph::Kind;
  using Fingerprint = std::pair<uint64_t, uint64_t>;

  Fingerprint fingerprint(const Machine &State);
  std::optional<uint32_t> reach(std::unique_ptr<Machine> State, uint32_t Parent,
                                uint32_t Choice);
  bool expand(uint32_t From, std::unique_ptr<Machine> State);

  const SearchOptions &Options;
  StateGraph Graph;
  llvm::DenseMap<Fingerprint, uint32_t> Known;
  std::queue<std::pair<uint32_t, std::unique_ptr<Machine>>> Frontier;
  std::string Key;
};
} // namespace

Searcher::Fingerprint Searcher::fingerprint(const Machine &State) {
  Key.clear();
  llvm::raw_string_ostream Out(Key);
  State.printKey(Out);
  Graph.Effort += Key.size();
  llvm::XXH128_hash_t Hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Key));
  return {Hash.low64, Hash.high64};
}

/// The number of \p State; nothing if it is new and there is no room for it.
std::optional<uint32_t> Searcher::reach(std::unique_ptr<Machine> State,
                                        uint32_t Parent, uint32_t Choice) {
  bool IsFinal = State->isFinal();
  auto [Entry, IsNew] =
      Known.try_emplace(fingerprint(*State), Graph.Nodes.size());
  if (!IsNew)
    return Entry->second;
  if (Graph.Nodes.size() >= Options.MostConfigurations)
    return std::nullopt;

  Graph.Nodes.push_back(
      {Parent, Choice, IsFinal ? Kind::Final : Kind::Unexplored});
  if (Options.KeepsDrawing)
    Graph.Descriptions.push_back({withoutRedex(
        capture([&](raw_ostream &Out) { State->printConfiguration(Out); }))});
  if (!IsFinal)
    Frontier.emplace(Entry->second, std::move(State));
  return Entry->second;
}

/// Finds the successors of \p State. False if the search must stop.
bool Searcher::expand(uint32_t From, std::unique_ptr<Machine> State) {
  size_t Choices = State->countChoices();
  llvm::SmallSet<std::pair<uint32_t, MarkedText>, 8> Seen;
  std::optional<Diagnostic> Stuck;
  // With no choices, one attempt at a step tells why.
  for (size_t Choice = 0; State; ++Choice) {
    if (!Options.MayGoOn(Graph))
      return false;
    std::unique_ptr<Machine> Next =
        Choice + 1 < Choices ? State->clone() : std::exchange(State, nullptr);
    if (Choices > 0)
      Next->choose(Choice);
    SmallVector<StringRef, 8> Rules;
    Stuck = Next->step(Options.KeepsDrawing ? &Rules : nullptr);
    if (Next->isCutShort()) {
      Graph.LimitWithinStep = Stuck;
      return false;
    }
    if (Stuck)
      continue;

    MarkedText Label =
        capture([&](raw_ostream &Out) { Next->printLabel(Out); });
    std::optional<uint32_t> To = reach(std::move(Next), From, Choice);
    if (!To)
      return false;
    if (!Seen.insert({*To, Label}).second)
      continue;
    ++Graph.Transitions;
    if (Options.KeepsDrawing)
      Graph.Edges.push_back({From, *To, {Rules.begin(), Rules.end()}, Label});
  }
  Graph.Nodes[From].Status = Seen.empty() ? Kind::Stuck : Kind::Inner;
  if (Seen.empty() && Options.KeepsDrawing)
    Graph.Descriptions[From].WhyStuck = Stuck->Message;
  return true;
}

StateGraph Searcher::run(std::unique_ptr<Machine> Initial) {
  Graph.IsComplete = reach(std::move(Initial), 0, 0).has_value();
  while (Graph.IsComplete && !Frontier.empty()) {
    auto [From, State] = std::move(Frontier.front());
    Frontier.pop();
    Graph.IsComplete = expand(From, std::move(State));
  }
  return std::move(Graph);
}

StateGraph search(std::unique_ptr<Machine> Initial,
                  const SearchOptions &Options) {
  return Searcher(Options).run(std::move(Initial));
}

} // namespace lockstep
