// Reads the expression language. One grammar covers numerical and boolean
// expressions; the checker sorts them.

#ifndef LOCKSTEP_LIB_LANG_EXPR_PARSER_H
#define LOCKSTEP_LIB_LANG_EXPR_PARSER_H

#include "Syntax.h"

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::expr {

/// Fills \p Syntax, which means nothing if an error is reported.
void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report);

} // namespace lockstep::expr

#endif // LOCKSTEP_LIB_LANG_EXPR_PARSER_H
