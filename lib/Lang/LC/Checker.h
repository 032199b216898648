// Sorts phrases into commands, integer expressions and boolean expressions.

#ifndef LOCKSTEP_LIB_LANG_LC_CHECKER_H
#define LOCKSTEP_LIB_LANG_LC_CHECKER_H

#include "Syntax.h"

#include "lockstep/Frontend/Language.h"

namespace lockstep::lc {

/// A program, with all that its oracles and its lowering need to know.
struct CheckedProgram {
  const SourceFile *File = nullptr;
  const Phrase *Root = nullptr;
  Type Ty = Type::Command;
  std::vector<Input> Locations;
  bool HasExactStore = false;
};

/// Reports each phrase that stands where the text's grammar has another class.
CheckedProgram check(const Phrase &Root, const FrontendJob &Job);

} // namespace lockstep::lc

#endif // LOCKSTEP_LIB_LANG_LC_CHECKER_H
