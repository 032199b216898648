// Reads LC. One grammar covers all phrases; the checker sorts them.

#ifndef LOCKSTEP_LIB_LANG_LC_PARSER_H
#define LOCKSTEP_LIB_LANG_LC_PARSER_H

#include "Syntax.h"

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::lc {

/// Fills \p Syntax, which means nothing if an error is reported.
void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report);

} // namespace lockstep::lc

#endif // LOCKSTEP_LIB_LANG_LC_PARSER_H
