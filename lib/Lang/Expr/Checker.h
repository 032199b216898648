// Sorts expressions into numerical and boolean, and finds the free identifiers.

#ifndef LOCKSTEP_LIB_LANG_EXPR_CHECKER_H
#define LOCKSTEP_LIB_LANG_EXPR_CHECKER_H

#include "Syntax.h"

#include "lockstep/Frontend/Language.h"

namespace lockstep::expr {

/// A program, with all that its oracle and its lowering need to know.
struct CheckedProgram {
  const SourceFile *File = nullptr;
  const Phrase *Root = nullptr;
  Type Ty = Type::Int;
  std::vector<Input> FreeIdentifiers;
  bool ShortCircuits = false;
};

/// Reports each expression that stands where the text's grammar has the other
/// class. An identifier has the class of its declaration, or else is a number.
CheckedProgram check(const Phrase &Root, const FrontendJob &Job);

} // namespace lockstep::expr

#endif // LOCKSTEP_LIB_LANG_EXPR_CHECKER_H
