// Derivations and traces as one self-contained page. All the content is in the
// markup; Page.js only moves through it and folds it.

#include "Figures.h"
#include "Page.inc"

#include "llvm/ADT/StringExtras.h"

namespace lockstep {

static StringRef markup(Symbol Which) {
  switch (Which) {
  case Symbol::BeginRedex:
    return "<mark class=\"redex\">";
  case Symbol::BeginChange:
    return "<mark class=\"changed\">";
  case Symbol::EndRedex:
  case Symbol::EndChange:
    return "</mark>";
  case Symbol::Steps:
    return "<span class=\"arrow\">⟶</span>";
  default:
    return unicodeSpelling(Which);
  }
}

static std::string html(StringRef Text) {
  std::string Result;
  llvm::raw_string_ostream Out(Result);
  forEachPiece(
      Text, [&](StringRef Run) { llvm::printHTMLEscaped(Run, Out); },
      [&](Symbol Which) { Out << markup(Which); });
  return Result;
}

static std::string htmlLines(ArrayRef<MarkedText> Lines) {
  return html(llvm::join(Lines, "\n"));
}

static void beginPage(raw_ostream &Out, StringRef Title, StringRef Controls) {
  Out << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n"
      << "<meta charset=\"utf-8\">\n"
      << "<meta name=\"viewport\" content=\"width=device-width\">\n"
      << "<title>" << html(Title) << "</title>\n"
      << "<style>\n"
      << PageStyle << "</style>\n</head>\n<body>\n"
      << "<header><h1>" << html(Title) << "</h1>\n"
      << Controls << "</header>\n<main>\n";
}

static void endPage(raw_ostream &Out) {
  Out << "</main>\n<script>\n" << PageScript << "</script>\n</body>\n</html>\n";
}

namespace {
class HtmlTree {
public:
  /// The ids of its figures start with \p Prefix.
  HtmlTree(raw_ostream &Out, const Derivation &Tree,
           const RenderOptions &Options, const Twine &Prefix)
      : Out(Out), Tree(Tree), Layout(Tree, Options.Width.value_or(ScreenWidth)),
        Prefix(Prefix.str()) {}

  void write();

private:
  static constexpr size_t ScreenWidth = 140;

  void writeInference(const Inference &Node);
  void writeAnnotation(const Inference &Node);

  raw_ostream &Out;
  const Derivation &Tree;
  Figures Layout;
  std::string Prefix;
};
} // namespace

void HtmlTree::write() {
  for (auto [Number, Foot] : llvm::enumerate(Layout.feet())) {
    Out << "<figure id=\"" << Prefix << Number << "\">";
    if (Number != 0)
      Out << "<figcaption><i>D</i><sub>" << Number << "</sub> =</figcaption>";
    writeInference(Tree[Foot]);
    Out << "</figure>\n";
  }
}

void HtmlTree::writeAnnotation(const Inference &Node) {
  Out << "<div class=\"note\">";
  if (Node.Premises.empty())
    Out << html(ruleName(Node));
  else
    Out << R"(<button class="fold" aria-expanded="true">)"
        << (Node.Rule.empty() ? "(?)" : html(ruleName(Node))) << "</button>";
  if (!Node.Conditions.empty())
    Out << "<code>" << htmlLines(Figures::noteLines(sideConditions(Node)))
        << "</code>";
  if (Node.Status == Verdict::Fails)
    Out << "<strong>" << htmlLines(Figures::noteLines("fails: " + Node.Reason))
        << "</strong>";
  Out << "</div>";
}

void HtmlTree::writeInference(const Inference &Node) {
  // In the order of Verdict.
  constexpr StringRef Classes[] = {"", " fails", " unproved"};
  Out << "<div class=\"inference" << Classes[static_cast<size_t>(Node.Status)]
      << R"("><div class="premises">)";
  for (size_t Premise : Node.Premises) {
    if (size_t Number = Layout.numberOf(Premise))
      Out << "<a href=\"#" << Prefix << Number << "\"><i>D</i><sub>" << Number
          << "</sub></a>";
    else
      writeInference(Tree[Premise]);
  }
  Out << (Node.IsElided ? "<span>⋮</span>" : "") << "</div>";
  writeAnnotation(Node);
  Out << "<code class=\"judgement\">" << htmlLines(Layout.lines(Node))
      << "</code></div>";
}

void writeHtmlTree(raw_ostream &Out, const Derivation &Tree,
                   const RenderOptions &Options) {
  beginPage(Out, Options.Title,
            "<p>Click the name of a rule to fold its premises.</p>");
  HtmlTree(Out, Tree, Options, "d").write();
  endPage(Out);
}

static constexpr StringRef TraceControls = R"(<nav>
<button id="back" aria-label="Previous step">←</button>
<button id="forward" aria-label="Next step">→</button>
<output id="position"></output></nav>
<p><mark class="redex">redex</mark> <mark class="changed">changed</mark>
Arrow keys step. Enter folds and unfolds the derivation.</p>)";

namespace {
class HtmlTrace : public TraceWriter {
public:
  HtmlTrace(raw_ostream &Out, const RenderOptions &Options)
      : Out(Out), Options(Options) {}

  bool wantsDerivations() const override { return true; }

  void begin(StringRef Configuration) override {
    beginPage(Out, Options.Title, TraceControls);
    Out << "<ol class=\"trace\">\n<li class=\"step\"><code>"
        << html(Configuration) << "</code></li>\n";
  }

  void step(const TraceStep &Step) override {
    Out << "<li class=\"step\">";
    writeFolded(stepCaption(Step.Rules, Step.Label), Step.Tree);
    if (!Step.Output.empty())
      Out << "<samp>" << html(Step.Output.trim()) << "</samp>";
    Out << "<code>" << html(Step.Target) << "</code></li>\n";
  }

  void end(const Outcome &End, const Derivation &Attempt) override {
    Out << "</ol>\n";
    if (End.Error) {
      Out << "<div class=\"end\">";
      writeFolded(describeEnd(End), Attempt);
      Out << "</div>\n";
    }
    endPage(Out);
  }

private:
  void writeFolded(StringRef Summary, const Derivation &Tree) {
    if (Tree.empty()) {
      Out << html(Summary);
      return;
    }
    Out << "<details><summary>" << html(Summary) << "</summary>\n";
    HtmlTree(Out, Tree, Options, "s" + Twine(++Trees) + "d").write();
    Out << "</details>";
  }

  raw_ostream &Out;
  const RenderOptions &Options;
  uint64_t Trees = 0;
};
} // namespace

std::unique_ptr<TraceWriter> makeHtmlTrace(raw_ostream &Out,
                                           const RenderOptions &Options) {
  return std::make_unique<HtmlTrace>(Out, Options);
}

} // namespace lockstep
