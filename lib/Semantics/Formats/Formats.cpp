#include "Formats.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep {

static constexpr Format Table[] = {
    {"text", writeTextTree, makeTextTrace, writeTextGraph},
    {"json", writeJsonTree, makeJsonTrace, writeJsonGraph, /*DrawsGraph=*/true},
    {.Name = "latex",
     .WriteDerivation = writeLatexTree,
     .MakeTraceWriter = makeLatexTrace,
     .HasFragments = true,
     .UsualBound = 5000},
    {.Name = "html",
     .WriteDerivation = writeHtmlTree,
     .MakeTraceWriter = makeHtmlTrace,
     .UsualBound = 5000},
    {.Name = "dot",
     .WriteDerivation = writeDotTree,
     .WriteGraph = writeDotGraph,
     .DrawsGraph = true,
     .UsualBound = 500},
};

ArrayRef<Format> allFormats() { return Table; }

std::string ruleChain(ArrayRef<StringRef> Rules) {
  return Rules.empty() ? "" : "(" + llvm::join(Rules, ") (") + ")";
}

MarkedText stepCaption(ArrayRef<StringRef> Rules, StringRef Label) {
  StringRef Colon = Label.empty() || Rules.empty() ? "" : ": ";
  return (Label + Colon + ruleChain(Rules)).str();
}

std::string ruleName(const Inference &Node) {
  return Node.Rule.empty() ? "" : "(" + Node.Rule + ")";
}

MarkedText sideConditions(const Inference &Node) {
  return llvm::join(Node.Conditions, ", ");
}

std::string describeEnd(const Outcome &End) {
  if (!End.Error)
    return "";
  return (End.Status == ExitStatus::DynamicError ? "Stuck: " : "Stopped: ") +
         End.Error->Message;
}

} // namespace lockstep
