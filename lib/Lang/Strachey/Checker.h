// Sorts phrases into commands and expressions, and binds identifiers. The kinds
// of values are checked at run time.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_CHECKER_H
#define LOCKSTEP_LIB_LANG_STRACHEY_CHECKER_H

#include "Syntax.h"

#include "lockstep/Support/Execution.h"

namespace lockstep::strachey {

/// A program, with all that its oracle and its lowering need to know.
struct CheckedProgram {
  const SourceFile *File = nullptr;
  const Phrase *Root = nullptr;
  bool IsCommand = false;
  std::vector<Input> Locations; ///< The free identifiers.
  bool HasExactStore = false;
  std::optional<uint64_t> Approximation;
};

/// Reports each phrase that stands where the text's grammar has the other
/// category, and fills in the binding of each identifier.
CheckedProgram check(const SourceFile &File, Phrase &Root, Diagnostics &Report);

} // namespace lockstep::strachey

#endif
