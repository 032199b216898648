// Cuts a derivation into figures that each fit a page, as an author would: a
// premise that does not fit is named D1, and is drawn further on.

#ifndef LOCKSTEP_LIB_SEMANTICS_FORMATS_FIGURES_H
#define LOCKSTEP_LIB_SEMANTICS_FORMATS_FIGURES_H

#include "Formats.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

namespace lockstep {

class Figures {
public:
  Figures(const Derivation &Tree, size_t Width);

  /// The node at the foot of each figure. Figure 0 has the root.
  ArrayRef<size_t> feet() const { return Feet; }

  /// The number of the figure that a premise has been moved to, or else 0.
  size_t numberOf(size_t Node) const { return Numbers.lookup(Node); }

  /// True if \p Node has too many premises to name each. They have all been
  /// moved, to figures that follow one another.
  static bool isCrowded(const Inference &Node) {
    return Node.Premises.size() > 12;
  }

  /// The judgement of \p Node, broken to fit.
  std::vector<MarkedText> lines(const Inference &Node) const;
  /// A side condition, or the reason for a failure, broken to fit.
  static std::vector<MarkedText> noteLines(StringRef Note);

  /// About how many characters the widest figure takes across.
  size_t widest() const;

private:
  struct Size {
    size_t Width = 0;
    size_t Height = 0; ///< In lines.
  };

  Size measure(const Inference &Node) const;
  void cut(size_t Index);
  void number(size_t Index);

  const Derivation &Tree;
  size_t MostWidth;
  std::vector<Size> Sizes;
  llvm::BitVector IsMoved;
  std::vector<size_t> Feet;
  llvm::DenseMap<size_t, size_t> Numbers;
};

} // namespace lockstep

#endif
