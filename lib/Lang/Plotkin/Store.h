// The text's σ. It also holds what each `rec` has defined, so that terms are
// never cyclic and never change.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_STORE_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_STORE_H

#include "Syntax.h"

#include "lockstep/Support/Execution.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace lockstep::plotkin {

/// A cell is a Location, a Need or a Pending.
class Store {
public:
  explicit Store(NamedIntegers Variables) : Variables(std::move(Variables)) {}

  /// The text's New.
  TermRef allocate(TermKind Kind, TermRef Contents);
  /// Null if the cell is absent or has no value yet.
  TermRef contents(const Term &Cell) const;
  /// False for the location of a free identifier that an exact store lacks.
  bool has(const Term &Location) const {
    return Location.Name.empty() || Variables.contains(Location.Name);
  }
  void update(const Term &Cell, TermRef Contents);

  /// The contents of the locations of the free identifiers.
  const NamedIntegers &variables() const { return Variables; }

  /// Whether enough has been allocated to pay for pruning.
  bool isCrowded() const { return Cells.size() > Allowance; }
  /// Drops the cells that are inaccessible from \p Roots, as section 5.4
  /// allows.
  void prune(ArrayRef<const Term *> Roots);

  /// Prints `{x -> 1, @1 -> tt}`. As in the text it shows the locations that
  /// are inaccessible from \p Roots too, but only while there are few.
  void print(raw_ostream &Out, ArrayRef<const Term *> Roots) const;

private:
  /// Adds the accessible cells to \p Into. Returns how many terms it visited.
  size_t findAccessible(ArrayRef<const Term *> Roots,
                        llvm::DenseSet<int64_t> &Into) const;

  static constexpr size_t LeastAllowance = 4096;

  NamedIntegers Variables;
  /// Locations count up from 1. Pendings, which never print, count down.
  llvm::DenseMap<int64_t, TermRef> Cells;
  int64_t LastLocation = 0;
  int64_t LastPending = 0;
  size_t Allowance = LeastAllowance;
};

/// True for a cell that the program has allocated.
inline bool isAllocatedCell(const Term &T) {
  return T.Kind >= TermKind::Location && T.Kind <= TermKind::Pending &&
         T.Name.empty();
}

} // namespace lockstep::plotkin

#endif
