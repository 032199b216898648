// A derivation as text: with inference bars if it fits, or else as an outline.

#include "Formats.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep {

static constexpr StringRef Elision = "⋮";

/// What follows a bar: the rule, its side conditions, and why it fails.
static std::string annotation(const Inference &Node, bool HasColour) {
  std::string Text;
  auto Add = [&](const std::string &Part) { Text += " " + Part; };
  if (!Node.Rule.empty())
    Add(ruleName(Node));
  if (!Node.Conditions.empty())
    Add("if " + plainText(sideConditions(Node)));
  if (Node.Status == Verdict::Fails) {
    std::string Failure = "✗ fails: " + Node.Reason;
    Add(HasColour ? "\033[1;31m" + Failure + "\033[0m" : Failure);
  }
  return Text;
}

static size_t columns(StringRef Text) {
  return countCharacters(plainText(Text));
}

namespace {
/// Premises stand side by side, above a bar that spans their conclusions, above
/// the centred conclusion. Measures from the leaves, then paints from the root.
class Bars {
public:
  Bars(const Derivation &Tree, bool HasColour)
      : Tree(Tree), HasColour(HasColour), Boxes(Tree.Nodes.size()) {
    measure(Tree.Root);
  }

  size_t width() const { return Boxes[Tree.Root].Width; }

  void write(raw_ostream &Out) {
    paint(Tree.Root, 0, 0);
    for (const Row &Each : llvm::reverse(Rows))
      Out << Each.Text << '\n';
  }

private:
  static constexpr size_t Gap = 3;

  /// Columns, counted from the left edge of a subtree.
  struct Box {
    size_t Width;
    size_t PremisesStart;
    size_t BarStart, BarWidth;
    size_t TextStart, TextWidth;
  };
  struct Row {
    std::string Text;
    size_t Width = 0;
  };

  void measure(size_t Index);
  void paint(size_t Index, size_t Left, size_t Line);
  void put(size_t Line, size_t Column, StringRef Text, size_t Width);

  const Derivation &Tree;
  bool HasColour;
  std::vector<Box> Boxes;
  std::vector<Row> Rows; ///< From the bottom up.
};
} // namespace

void Bars::measure(size_t Index) {
  const Inference &Node = Tree[Index];
  size_t PremisesEnd = 0;
  size_t SpanEnd = 0;
  for (size_t Premise : Node.Premises) {
    measure(Premise);
    size_t Left = PremisesEnd ? PremisesEnd + Gap : 0;
    SpanEnd = Left + Boxes[Premise].TextStart + Boxes[Premise].TextWidth;
    PremisesEnd = Left + Boxes[Premise].Width;
  }
  size_t SpanStart =
      Node.Premises.empty() ? 0 : Boxes[Node.Premises.front()].TextStart;

  Box &Own = Boxes[Index];
  Own.TextWidth = columns(Node.Judgement);
  Own.BarWidth = std::max(Own.TextWidth, SpanEnd - SpanStart);
  size_t Overhang = (Own.BarWidth - (SpanEnd - SpanStart)) / 2;
  Own.PremisesStart = Overhang - std::min(Overhang, SpanStart);
  Own.BarStart = Own.PremisesStart + SpanStart - Overhang;
  Own.TextStart = Own.BarStart + (Own.BarWidth - Own.TextWidth) / 2;
  Own.Width =
      std::max(Own.PremisesStart + PremisesEnd,
               Own.BarStart + Own.BarWidth + columns(annotation(Node, false)));
}

void Bars::put(size_t Line, size_t Column, StringRef Text, size_t Width) {
  Rows.resize(std::max(Rows.size(), Line + 1));
  Rows[Line].Text.append(Column - Rows[Line].Width, ' ').append(Text);
  Rows[Line].Width = Column + Width;
}

void Bars::paint(size_t Index, size_t Left, size_t Line) {
  const Inference &Node = Tree[Index];
  const Box &Own = Boxes[Index];
  put(Line, Left + Own.TextStart, terminalText(Node.Judgement, HasColour),
      Own.TextWidth);
  std::string Bar;
  for (size_t Column = 0; Column < Own.BarWidth; ++Column)
    Bar += Node.Status == Verdict::Holds ? "─" : "╌";
  put(Line + 1, Left + Own.BarStart, Bar + annotation(Node, HasColour),
      Own.BarWidth + columns(annotation(Node, false)));

  if (Node.IsElided && Node.Premises.empty())
    put(Line + 2, Left + Own.BarStart + Own.BarWidth / 2, Elision, 1);
  Left += Own.PremisesStart;
  for (size_t Premise : Node.Premises) {
    paint(Premise, Left, Line + 2);
    Left += Boxes[Premise].Width + Gap;
  }
}

namespace {
/// A line a judgement, with its premises indented beneath it.
class Outline {
public:
  Outline(raw_ostream &Out, const Derivation &Tree, bool HasColour)
      : Out(Out), Tree(Tree), HasColour(HasColour) {}

  void write(const Inference &Node);

private:
  /// Deeper lines give their depth as a number, or the output of a long loop
  /// would be mostly indentation.
  static constexpr size_t MostIndents = 20;

  void indent();

  raw_ostream &Out;
  const Derivation &Tree;
  bool HasColour;
  /// For each premise on the way here, whether it is the last of its rule.
  SmallVector<bool> IsLast;
};
} // namespace

void Outline::indent() {
  if (IsLast.empty())
    return;
  for (bool Last : ArrayRef(IsLast).drop_back().take_front(MostIndents))
    Out << (Last ? "   " : "│  ");
  if (IsLast.size() - 1 > MostIndents)
    Out << '[' << IsLast.size() << "] ";
  Out << (IsLast.back() ? "└─ " : "├─ ");
}

void Outline::write(const Inference &Node) {
  indent();
  std::string Note = annotation(Node, HasColour);
  if (Node.Status == Verdict::Unproved)
    Note += " unproved";
  Out << terminalText(Node.Judgement, HasColour) << (Note.empty() ? "" : " ")
      << Note << '\n';
  IsLast.push_back(true);
  for (size_t Premise : Node.Premises) {
    IsLast.back() = Premise == Node.Premises.back();
    write(Tree[Premise]);
  }
  if (Node.IsElided) {
    indent();
    Out << Elision << '\n';
  }
  IsLast.pop_back();
}

void writeTextTree(raw_ostream &Out, const Derivation &Tree,
                   const RenderOptions &Options) {
  constexpr size_t WidthOfAFile = 400;
  Bars Drawing(Tree, Options.HasColour);
  if (Drawing.width() <= Options.Width.value_or(WidthOfAFile))
    Drawing.write(Out);
  else
    Outline(Out, Tree, Options.HasColour).write(Tree.root());
}

} // namespace lockstep
