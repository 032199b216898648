// Derivations, traces and state graphs as JSON. Each is one value. The items of
// a long list take a line each, so that a reader can stream them too.

#include "Formats.h"

#include "llvm/Support/JSON.h"

namespace lockstep {

using llvm::json::OStream;

template <typename Range>
static void writeTexts(OStream &Json, StringRef Key, const Range &Texts) {
  Json.attributeArray(Key, [&] {
    for (StringRef Text : Texts)
      Json.value(plainText(Text));
  });
}

static void writeUnlessEmpty(OStream &Json, StringRef Key, StringRef Text) {
  if (!Text.empty())
    Json.attribute(Key, plainText(Text));
}

/// Writes an object on a new line of a list.
static void writeItem(raw_ostream &Out, bool IsFirst,
                      function_ref<void(OStream &)> Members) {
  Out << (IsFirst ? "\n" : ",\n");
  OStream Json(Out);
  Json.object([&] { Members(Json); });
}

static void writeNode(OStream &Json, const Derivation &Tree,
                      const Inference &Node) {
  Json.object([&] {
    Json.attribute("rule", Node.Rule);
    Json.attribute("judgement", plainText(Node.Judgement));
    if (!Node.Conditions.empty())
      writeTexts(Json, "conditions", Node.Conditions);
    if (Node.Status != Verdict::Holds)
      Json.attribute("status",
                     Node.Status == Verdict::Fails ? "fails" : "unproved");
    writeUnlessEmpty(Json, "reason", Node.Reason);
    if (Node.IsElided)
      Json.attribute("elided", true);
    Json.attributeArray("premises", [&] {
      for (size_t Premise : Node.Premises)
        writeNode(Json, Tree, Tree[Premise]);
    });
  });
}

void writeJsonTree(raw_ostream &Out, const Derivation &Tree,
                   const RenderOptions &) {
  // Indentation would grow with the square of a large tree's depth.
  constexpr size_t MostIndentedNodes = 200;
  OStream Json(Out, Tree.Nodes.size() <= MostIndentedNodes ? 2 : 0);
  writeNode(Json, Tree, Tree.root());
  Out << '\n';
}

/// The redex of \p Source, and how many characters come before it there.
static void writeRedex(OStream &Json, StringRef Source) {
  SmallVector<StringRef> Parts = markedParts(Source, Symbol::BeginRedex);
  if (Parts.empty())
    return;
  StringRef Before = Source.take_front(Parts.front().begin() - Source.begin());
  Json.attributeObject("redex", [&] {
    Json.attribute("text", plainText(Parts.front()));
    Json.attribute("offset", countCharacters(plainText(Before)));
  });
}

namespace {
class JsonTrace : public TraceWriter {
public:
  explicit JsonTrace(raw_ostream &Out) : Out(Out) {}

  void begin(StringRef Configuration) override {
    Out << "{\"initial\":" << llvm::json::Value(plainText(Configuration))
        << ",\"steps\":[";
  }

  void step(const TraceStep &Step) override {
    writeItem(Out, std::exchange(IsFirst, false), [&](OStream &Json) {
      writeTexts(Json, "rules", Step.Rules);
      writeRedex(Json, Step.Source);
      writeUnlessEmpty(Json, "label", Step.Label);
      writeUnlessEmpty(Json, "output", Step.Output);
      Json.attribute("configuration", plainText(Step.Target));
      writeTexts(Json, "changed",
                 markedParts(Step.Target, Symbol::BeginChange));
    });
  }

  void end(const Outcome &End, const Derivation &) override {
    Out << "\n],\"end\":";
    if (!End.Error)
      Out << "\"final\"";
    else
      Out << (End.Status == ExitStatus::DynamicError ? "\"stuck\""
                                                     : "\"stopped\"")
          << ",\"reason\":" << llvm::json::Value(End.Error->Message);
    Out << "}\n";
  }

private:
  raw_ostream &Out;
  bool IsFirst = true;
};
} // namespace

std::unique_ptr<TraceWriter> makeJsonTrace(raw_ostream &Out,
                                           const RenderOptions &) {
  return std::make_unique<JsonTrace>(Out);
}

void writeJsonGraph(raw_ostream &Out, const StateGraph &Graph, Replay,
                    const RenderOptions &) {
  // In the order of StateGraph::Kind.
  constexpr StringRef Statuses[] = {"inner", "final", "stuck", "unexplored"};
  Out << "{\"complete\":" << (Graph.IsComplete ? "true" : "false")
      << ",\"configurations\":[";
  for (auto [Id, Node, Description] :
       llvm::enumerate(Graph.Nodes, Graph.Descriptions))
    writeItem(Out, Id == 0, [&](OStream &Json) {
      Json.attribute("id", Id);
      Json.attribute("text", plainText(Description.Text));
      Json.attribute("status", Statuses[static_cast<size_t>(Node.Status)]);
      writeUnlessEmpty(Json, "reason", Description.WhyStuck);
      if (Id != 0)
        Json.attribute("parent", Node.Parent);
    });
  Out << "\n],\"transitions\":[";
  for (auto [Index, Edge] : llvm::enumerate(Graph.Edges))
    writeItem(Out, Index == 0, [&](OStream &Json) {
      Json.attribute("from", Edge.From);
      Json.attribute("to", Edge.To);
      writeTexts(Json, "rules", Edge.Rules);
      writeUnlessEmpty(Json, "label", Edge.Label);
    });
  Out << "\n]}\n";
}

} // namespace lockstep
