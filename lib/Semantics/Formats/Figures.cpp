#include "Figures.h"

namespace lockstep {

static constexpr size_t MostHeight = 28;
static constexpr size_t Gap = 3;
static constexpr size_t NameWidth = 4;

Figures::Figures(const Derivation &Tree, size_t Width)
    // Beyond the upper bound, a figure outgrows the dimensions of TeX.
    : Tree(Tree), MostWidth(std::clamp<size_t>(Width, 20, 2000)),
      Sizes(Tree.Nodes.size()), IsMoved(Tree.Nodes.size()), Feet{Tree.Root} {
  cut(Tree.Root);
  for (size_t Figure = 0; Figure < Feet.size(); ++Figure)
    number(Feet[Figure]);
}

std::vector<MarkedText> Figures::lines(const Inference &Node) const {
  return wrap(Node.Judgement, MostWidth * 2 / 3, /*MostLines=*/15);
}

std::vector<MarkedText> Figures::noteLines(StringRef Note) {
  return wrap(Note, /*Width=*/48, /*MostLines=*/7);
}

static size_t widthOf(ArrayRef<MarkedText> Lines) {
  size_t Width = 0;
  for (StringRef Line : Lines)
    Width = std::max(Width, countCharacters(Line));
  return Width;
}

/// The size of \p Node with those of its premises that have not been moved.
Figures::Size Figures::measure(const Inference &Node) const {
  Size Above;
  for (size_t Premise : Node.Premises) {
    Size Each = IsMoved[Premise] ? Size{NameWidth, 1} : Sizes[Premise];
    Above.Width += Each.Width + (Above.Width ? Gap : 0);
    Above.Height = std::max(Above.Height, Each.Height);
  }
  if (isCrowded(Node))
    Above.Width = 3 * NameWidth;
  std::vector<MarkedText> Own = lines(Node);
  size_t Beside = std::max({countCharacters(ruleName(Node)),
                            widthOf(noteLines(sideConditions(Node))),
                            widthOf(noteLines(Node.Reason))});
  // What stands beside the bar is in smaller type.
  return {std::max(Above.Width, widthOf(Own)) + Beside * 3 / 4,
          Above.Height + Own.size()};
}

/// Works from the leaves, moving the largest premises out until a node fits.
void Figures::cut(size_t Index) {
  const Inference &Node = Tree[Index];
  size_t Room = MostHeight - lines(Node).size();
  for (size_t Premise : Node.Premises) {
    cut(Premise);
    IsMoved[Premise] = isCrowded(Node) || Sizes[Premise].Height > Room;
  }
  SmallVector<size_t> ByWidth(Node.Premises.begin(), Node.Premises.end());
  llvm::sort(ByWidth, [&](size_t A, size_t B) {
    return std::pair(Sizes[A].Width, A) < std::pair(Sizes[B].Width, B);
  });
  while ((Sizes[Index] = measure(Node)).Width > MostWidth && !ByWidth.empty() &&
         !isCrowded(Node))
    IsMoved.set(ByWidth.pop_back_val());
}

/// Numbers the figures that one figure refers to, from left to right.
void Figures::number(size_t Index) {
  for (size_t Premise : Tree[Index].Premises) {
    if (!IsMoved[Premise]) {
      number(Premise);
      continue;
    }
    Numbers[Premise] = Feet.size();
    Feet.push_back(Premise);
  }
}

size_t Figures::widest() const {
  size_t Width = 0;
  for (size_t Foot : Feet)
    Width = std::max(Width, Sizes[Foot].Width);
  return Width;
}

} // namespace lockstep
