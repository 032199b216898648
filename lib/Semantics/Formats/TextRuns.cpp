// Traces and the results of a search, as text.

#include "Formats.h"

namespace lockstep {

static StringRef escapeSequence(Symbol Mark) {
  switch (Mark) {
  case Symbol::BeginRedex:
    return "\033[1;4m"; // Bold and underlined.
  case Symbol::EndRedex:
    return "\033[22;24m";
  case Symbol::BeginChange:
    return "\033[32m"; // Green.
  case Symbol::EndChange:
    return "\033[39m";
  default:
    return "";
  }
}

std::string terminalText(StringRef Text, bool HasColour) {
  if (!HasColour)
    return plainText(Text);
  std::string Result;
  llvm::raw_string_ostream Out(Result);
  forEachPiece(
      Text, [&](StringRef Run) { Out << Run; },
      [&](Symbol Which) { Out << Which << escapeSequence(Which); });
  return Result;
}

namespace {
/// Without colour the redex is named after the rules, since a mark inside a
/// term would keep it from parsing.
class TextTrace : public TraceWriter {
public:
  TextTrace(raw_ostream &Out, bool HasColour)
      : Out(Out), HasColour(HasColour) {}

  void begin(StringRef Configuration) override {
    Out << "    " << terminalText(Configuration, HasColour) << '\n';
  }

  void step(const TraceStep &Step) override {
    Out << Step.Output << "--> " << terminalText(Step.Target, HasColour);
    if (!Step.Rules.empty())
      Out << "  by " << ruleChain(Step.Rules);
    if (!Step.Label.empty())
      Out << "  label " << plainText(Step.Label);
    if (!HasColour)
      for (StringRef Redex : markedParts(Step.Source, Symbol::BeginRedex))
        Out << "  on " << plainText(Redex);
    Out << '\n';
  }

  void end(const Outcome &, const Derivation &) override {}

protected:
  raw_ostream &Out;
  bool HasColour;
};

/// A path of a search, which ends with the reason if it is stuck.
class TextPath : public TextTrace {
public:
  using TextTrace::TextTrace;

  void end(const Outcome &End, const Derivation &) override {
    if (End.Error)
      Out << "    " << describeEnd(End) << '\n';
    Out << '\n';
  }
};
} // namespace

std::unique_ptr<TraceWriter> makeTextTrace(raw_ostream &Out,
                                           const RenderOptions &Options) {
  return std::make_unique<TextTrace>(Out, Options.HasColour);
}

/// Prints a shortest path to each of \p Ends.
static void writePaths(raw_ostream &Out, const StateGraph &Graph,
                       ArrayRef<uint32_t> Ends, StringRef Heading,
                       function_ref<void(ArrayRef<uint32_t>)> WritePath) {
  // An infinite system may have as many ends as the search had room for.
  constexpr size_t MostIfIncomplete = 20;
  ArrayRef<uint32_t> Shown =
      Graph.IsComplete ? Ends : Ends.take_front(MostIfIncomplete);
  for (auto [Index, End] : llvm::enumerate(Shown)) {
    std::vector<uint32_t> Choices;
    for (uint32_t Node : Graph.pathTo(End))
      Choices.push_back(Graph.Nodes[Node].Choice);
    Out << Heading << " configuration " << Index + 1 << " of " << Ends.size()
        << ", after " << Choices.size()
        << (Choices.size() == 1 ? " step:\n" : " steps:\n");
    WritePath(Choices);
  }
  if (Shown.size() < Ends.size())
    Out << "The other " << Ends.size() - Shown.size() << ' ' << Heading.lower()
        << " configurations are left out.\n\n";
}

void writeTextGraph(raw_ostream &Out, const StateGraph &Graph, Replay Follow,
                    const RenderOptions &Options) {
  TextPath Writer(Out, Options.HasColour);
  auto WritePath = [&](ArrayRef<uint32_t> Choices) { Follow(Choices, Writer); };
  std::vector<uint32_t> Final = Graph.nodesThatAre(StateGraph::Kind::Final);
  std::vector<uint32_t> Stuck = Graph.nodesThatAre(StateGraph::Kind::Stuck);
  writePaths(Out, Graph, Final, "Final", WritePath);
  writePaths(Out, Graph, Stuck, "Stuck", WritePath);
  if (!Graph.IsComplete)
    Out << "The search stopped early, having found:\n";
  else if (Final.empty() && Stuck.empty())
    Out << "No configuration is final or stuck: every run goes on for ever.\n";
  Out << Graph.summary() << '\n';
}

} // namespace lockstep
