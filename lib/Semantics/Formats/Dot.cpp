// State graphs and derivations for Graphviz.

#include "Formats.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep {

static constexpr StringRef FinalStyle =
    R"(, peripheries=2, color="#1a7f37", fillcolor="#e6f6ea")";
static constexpr StringRef FailureStyle =
    R"(, color="#c62828", fillcolor="#fdecea", penwidth=2)";
static constexpr StringRef OpenStyle = R"(, style="rounded,dashed")";

/// Graphviz reads backslash sequences and HTML entities in a quoted label.
static void writeEscaped(raw_ostream &Out, StringRef Text) {
  for (char Byte : Text) {
    if (Byte == '&')
      Out << "&amp;";
    else if (Byte == '"' || Byte == '\\')
      Out << '\\' << Byte;
    else if (isSymbol(Byte))
      Out << unicodeSpelling(static_cast<Symbol>(Byte));
    else
      Out << Byte;
  }
}

/// Writes a label of the \p Paragraphs that are not empty, each wrapped.
static void writeLabel(raw_ostream &Out, ArrayRef<StringRef> Paragraphs,
                       size_t Width) {
  // Graphviz refuses a string of more than 16 KiB.
  constexpr size_t MostLines = 15;
  constexpr size_t MostWidth = 160;
  llvm::ListSeparator LineBreak("\\n");
  Out << "label=\"";
  for (StringRef Paragraph : Paragraphs) {
    if (Paragraph.empty())
      continue;
    for (StringRef Line :
         wrap(Paragraph, std::min(Width, MostWidth), MostLines))
      writeEscaped(Out << LineBreak, Line);
  }
  Out << '"';
}

static void beginGraph(raw_ostream &Out, StringRef Name) {
  Out << "digraph " << Name << R"( {
  graph [fontname="Helvetica", fontsize=11, nodesep=0.4, ranksep=0.35];
  node [shape=box, style="rounded,filled", color="#57606a", fillcolor="#f6f8fa",
        fontname="monospace", fontsize=11, height=0.35, margin="0.14,0.06"];
  edge [color="#57606a", arrowsize=0.7, fontname="Helvetica", fontsize=10];
)";
}

static size_t labelWidth(const RenderOptions &Options) {
  return Options.Width.value_or(64);
}

static void writeInference(raw_ostream &Out, const Derivation &Tree,
                           size_t Index, size_t Width) {
  const Inference &Node = Tree[Index];
  MarkedText Rule = ruleName(Node);
  if (!Node.Conditions.empty())
    Rule += " if " + sideConditions(Node);
  bool Fails = Node.Status == Verdict::Fails;
  Out << "  n" << Index << " [";
  writeLabel(Out,
             {Node.IsElided ? "⋮" : "", Rule, Node.Judgement,
              Fails ? "fails: " + Node.Reason : ""},
             Width);
  if (Node.Status != Verdict::Holds)
    Out << (Fails ? FailureStyle : OpenStyle);
  Out << "];\n";
  for (size_t Premise : Node.Premises) {
    Out << "  n" << Index << " -> n" << Premise << ";\n";
    writeInference(Out, Tree, Premise, Width);
  }
}

void writeDotTree(raw_ostream &Out, const Derivation &Tree,
                  const RenderOptions &Options) {
  beginGraph(Out, "derivation");
  Out << "  graph [rankdir=BT, ordering=out];\n  edge [dir=back];\n";
  writeInference(Out, Tree, Tree.Root, labelWidth(Options));
  Out << "}\n";
}

static StringRef styleOf(StateGraph::Kind Status) {
  switch (Status) {
  case StateGraph::Kind::Final:
    return FinalStyle;
  case StateGraph::Kind::Stuck:
    return FailureStyle;
  case StateGraph::Kind::Unexplored:
    return OpenStyle;
  default:
    return "";
  }
}

void writeDotGraph(raw_ostream &Out, const StateGraph &Graph, Replay,
                   const RenderOptions &Options) {
  constexpr size_t EdgeLabelWidth = 32;
  beginGraph(Out, "configurations");
  Out << "  label=\"\\n"
      << Graph.summary() << (Graph.IsComplete ? "" : " (stopped early)")
      << "\";\n"
      << "  start [shape=point, width=0.08, height=0.08, "
         "fillcolor=\"#57606a\"];\n";
  for (auto [Id, Node, Description] :
       llvm::enumerate(Graph.Nodes, Graph.Descriptions)) {
    bool IsStuck = Node.Status == StateGraph::Kind::Stuck;
    Out << "  n" << Id << " [";
    writeLabel(
        Out,
        {Description.Text, IsStuck ? "stuck: " + Description.WhyStuck : ""},
        labelWidth(Options));
    Out << styleOf(Node.Status) << "];\n";
  }
  Out << "  start -> n0;\n";
  for (const StateGraph::Edge &Edge : Graph.Edges) {
    Out << "  n" << Edge.From << " -> n" << Edge.To << " [";
    // The spaces keep the words off the arrow.
    writeLabel(Out, {" " + stepCaption(Edge.Rules, Edge.Label) + " "},
               EdgeLabelWidth);
    Out << "];\n";
  }
  Out << "}\n";
}

} // namespace lockstep
