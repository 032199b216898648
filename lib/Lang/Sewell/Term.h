// The expressions that the oracle rewrites, and its stores. As in the text's
// implementation, a variable is a De Bruijn index.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_TERM_H
#define LOCKSTEP_LIB_LANG_SEWELL_TERM_H

#include "Syntax.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"

namespace lockstep::sewell {

class Term;
using TermRef = llvm::IntrusiveRefCntPtr<const Term>;

/// Terms share their parts, and none changes while it is shared.
class Term {
public:
  /// \p Phrase, without its ascriptions. It lies under \p Depth binders.
  static TermRef of(const Expr &Phrase, unsigned Depth = 0);
  static TermRef make(Form Kind, const Expr &Source,
                      ArrayRef<TermRef> Parts = {});
  static TermRef integer(Integer Number, const Expr &Source);
  /// A truth value, a variable, a location or a thunk.
  static TermRef leaf(Form Kind, size_t Index, const Expr &Source);

  /// An equal term that stands nowhere else.
  TermRef copy() const;

  /// Leaves a hole in \p Whole, which only fill may be given next.
  static TermRef takePart(TermRef &Whole, size_t Part);
  static void fill(TermRef &Whole, size_t Part, TermRef Filling);

  Form kind() const { return Kind; }
  bool is(Form Other) const { return Kind == Other; }
  /// The phrase that this came from, for its place. If it has the same form,
  /// it also gives the operator, the labels, the binders and the annotations.
  const Expr &source() const { return *Source; }
  ArrayRef<TermRef> parts() const { return Parts; }
  const TermRef &part(size_t Index) const { return Parts[Index]; }
  const Integer &number() const { return Number; }
  bool truth() const { return Index != 0; }
  /// A variable's index, or the cell of a location or a thunk.
  size_t index() const { return Index; }
  /// How many variables this term binds in one of its parts.
  size_t bindersOver(size_t Part) const;

  bool isValue() const;
  /// A value with no function in it, which not even full beta can reduce.
  bool isPlainData() const { return isValue() && !MayHoldFunction; }
  /// One more than the greatest free index; 0 for a closed term.
  size_t reach() const { return Reach; }

  // NOLINTBEGIN(readability-identifier-naming): IntrusiveRefCntPtr's names.
  void Retain() const { ++Owners; }
  void Release() const;
  // NOLINTEND(readability-identifier-naming)

private:
  Term(Form Kind, const Expr &Source) : Kind(Kind), Source(&Source) {}
  static Term &unshare(TermRef &Whole);
  void noteArrival(size_t Part);

  mutable uint32_t Owners = 0;
  Form Kind;
  bool MayHoldFunction = false;
  uint32_t Index = 0;
  uint32_t Reach = 0;
  uint32_t Unfinished = 0; ///< How many parts are not values.
  const Expr *Source;
  Integer Number;
  SmallVector<TermRef, 2> Parts;
};

/// `{Argument/x}Body`, where x is the innermost variable around \p Body.
TermRef substitute(const TermRef &Argument, const TermRef &Body);
/// \p Phrase, moved under \p Count more binders. They come outside the
/// \p Inner innermost ones.
TermRef weaken(const TermRef &Phrase, size_t Count, size_t Inner = 0);
/// \p Phrase, with the two innermost binders around it exchanged.
TermRef exchangeBinders(const TermRef &Phrase);

struct Cell {
  /// Null for a named location that is absent, and for a thunk whose contents
  /// are being reduced.
  TermRef Contents;
  bool IsThunk = false;
};

/// The named locations, in the order of Tree::Locations, and then the cells
/// that the run has allocated.
using Store = std::vector<Cell>;

} // namespace lockstep::sewell

#endif
