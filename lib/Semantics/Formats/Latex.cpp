// Derivations as ebproof trees, and traces as long tables. A body defines no
// macros, so that any number of fragments can go into one document.

#include "Figures.h"
#include "LatexText.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep {

static constexpr StringRef Red = "\\color[rgb]{.75,.1,.1}";

static void beginDocument(raw_ostream &Out, const RenderOptions &Options,
                          StringRef Packages, bool IsLandscape) {
  if (Options.IsFragment)
    Out << "% Needs \\usepackage{" << Packages << "}\n";
  else
    Out << "\\documentclass{article}\n\\usepackage[a4paper,"
        << (IsLandscape ? "landscape," : "") << "margin=18mm]{geometry}\n"
        << "\\usepackage{" << Packages << "}\n"
        << "\\pagestyle{empty}\n\\begin{document}\n";
  Out << "\\begingroup\\small\\setlength{\\fboxsep}{1pt}\n";
}

static void endDocument(raw_ostream &Out, const RenderOptions &Options) {
  Out << "\\endgroup\n" << (Options.IsFragment ? "" : "\\end{document}\n");
}

/// Sets \p Lines one above the other. \p Anchor is the `b` or `t` of tabular.
static std::string stack(ArrayRef<std::string> Lines, char Anchor) {
  if (Lines.size() == 1)
    return Lines.front();
  return std::string("\\begin{tabular}[") + Anchor + "]{@{}l@{}}" +
         llvm::join(Lines, "\\\\\n") + "\\end{tabular}";
}

static std::string figureName(size_t Number) {
  return "\\mathcal{D}_{" + std::to_string(Number) + "}";
}

/// What stands beside the bar.
static std::string annotation(const Inference &Node) {
  std::vector<std::string> Lines;
  if (!Node.Rule.empty())
    Lines.push_back(latexWords(ruleName(Node)));
  if (!Node.Conditions.empty())
    for (StringRef Line : Figures::noteLines(sideConditions(Node)))
      Lines.push_back(latexCode(Line));
  if (Node.Status == Verdict::Fails)
    for (StringRef Line : Figures::noteLines("fails: " + Node.Reason))
      Lines.push_back(("{" + Red + latexWords(Line) + "}").str());
  return Lines.empty() ? "" : "[{\\scriptsize" + stack(Lines, 't') + "}]";
}

static void writeInference(raw_ostream &Out, const Derivation &Tree,
                           const Figures &Layout, const Inference &Node);

/// Returns how many it has put on the stack of ebproof.
static size_t writePremises(raw_ostream &Out, const Derivation &Tree,
                            const Figures &Layout, const Inference &Node) {
  if (Figures::isCrowded(Node)) {
    Out << "\\hypo{" << figureName(Layout.numberOf(Node.Premises.front()))
        << "\\;\\cdots\\;" << figureName(Layout.numberOf(Node.Premises.back()))
        << "}\n";
    return 1;
  }
  for (size_t Premise : Node.Premises) {
    if (size_t Number = Layout.numberOf(Premise))
      Out << "\\hypo{" << figureName(Number) << "}\n";
    else
      writeInference(Out, Tree, Layout, Tree[Premise]);
  }
  if (Node.IsElided)
    Out << "\\hypo{\\vdots}\n";
  return Node.Premises.size() + Node.IsElided;
}

static void writeInference(raw_ostream &Out, const Derivation &Tree,
                           const Figures &Layout, const Inference &Node) {
  size_t Premises = writePremises(Out, Tree, Layout, Node);
  std::vector<std::string> Lines;
  for (StringRef Line : Layout.lines(Node))
    Lines.push_back(latexCode(Line));
  Out << "\\infer" << (Node.Status == Verdict::Holds ? "" : "[dashed]") << '{'
      << Premises << '}' << annotation(Node) << "{\\mbox{"
      << (Node.Status == Verdict::Fails ? Red : "") << stack(Lines, 'b')
      << "}}\n";
}

void writeLatexTree(raw_ostream &Out, const Derivation &Tree,
                    const RenderOptions &Options) {
  // The characters across a page, in type that is still easy to read.
  constexpr size_t PortraitWidth = 125;
  constexpr size_t LandscapeWidth = 220;
  Figures Layout(Tree, Options.Width.value_or(LandscapeWidth));
  beginDocument(Out, Options, "color,graphicx,ebproof",
                Layout.widest() > PortraitWidth);
  for (auto [Number, Foot] : llvm::enumerate(Layout.feet())) {
    Out << "\\begin{center}\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth"
           "\\else\\width\\fi}{!}{%\n";
    if (Number != 0)
      Out << '$' << figureName(Number) << " =$\\quad\n";
    Out << "\\begin{prooftree}\n";
    writeInference(Out, Tree, Layout, Tree[Foot]);
    Out << "\\end{prooftree}}\n\\end{center}\n";
  }
  endDocument(Out, Options);
}

namespace {
/// A row a step: the arrow, the configuration, and the rules.
class LatexTrace : public TraceWriter {
public:
  LatexTrace(raw_ostream &Out, const RenderOptions &Options)
      : Out(Out), Options(Options) {}

  void begin(StringRef Configuration) override {
    beginDocument(Out, Options, "color,longtable", /*IsLandscape=*/false);
    Out << "\\begin{longtable}[l]{@{}r@{\\ }l@{\\quad}l@{}}\n";
    writeRow("", Configuration, "");
  }

  void step(const TraceStep &Step) override {
    MarkedText Caption = stepCaption(Step.Rules, Step.Label);
    if (!Step.Output.empty())
      Caption += ", writes " + Step.Output.trim().str();
    writeRow("$\\longrightarrow$", Step.Target, Caption);
  }

  void end(const Outcome &End, const Derivation &) override {
    if (End.Error)
      for (StringRef Line : wrap(describeEnd(End), width(), MostLines))
        Out << "& " << Red << latexWords(Line) << "\\\\\n";
    Out << "\\end{longtable}\n";
    endDocument(Out, Options);
  }

private:
  static constexpr size_t CaptionWidth = 30;
  static constexpr size_t MostLines = 41;

  size_t width() const {
    return std::min<size_t>(Options.Width.value_or(74), 2000);
  }

  void writeRow(StringRef Arrow, StringRef Configuration, StringRef Caption) {
    std::vector<MarkedText> Terms = wrap(Configuration, width(), MostLines);
    std::vector<MarkedText> Words = wrap(Caption, CaptionWidth, MostLines);
    size_t Lines = std::max(Terms.size(), Words.size());
    Terms.resize(Lines);
    Words.resize(Lines);
    for (size_t Line = 0; Line < Lines; ++Line)
      Out << (Line == 0 ? Arrow : "") << " & " << (Line == 0 ? "" : "\\ ")
          << latexCode(Terms[Line]) << " & \\footnotesize"
          << latexWords(Words[Line])
          << (Line + 1 < Lines ? "\\\\*\n" : "\\\\[3pt]\n");
  }

  raw_ostream &Out;
  const RenderOptions &Options;
};
} // namespace

std::unique_ptr<TraceWriter> makeLatexTrace(raw_ostream &Out,
                                            const RenderOptions &Options) {
  return std::make_unique<LatexTrace>(Out, Options);
}

} // namespace lockstep
