// Finds the rules of a match that no value reaches, and a value that no rule
// takes.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_COVERAGE_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_COVERAGE_H

#include "Checker/Core.h"

namespace lockstep::sml {

struct Coverage {
  /// A pattern for each column, which together match only values that are
  /// missed. Empty if the match is exhaustive.
  std::vector<std::string> Missing;
  std::vector<size_t> Redundant;
};

/// Each of \p Rows has a pattern for each column. With \p AreArguments, the
/// missing patterns are atomic. Reports nothing of a match that would take too
/// long, as the problem is NP-hard.
Coverage findCoverage(ArrayRef<SmallVector<const core::Pattern *, 1>> Rows,
                      bool AreArguments);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_COVERAGE_H
