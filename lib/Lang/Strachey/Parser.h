// Reads Scott and Strachey's language. One grammar covers commands and
// expressions; the checker sorts them.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_PARSER_H
#define LOCKSTEP_LIB_LANG_STRACHEY_PARSER_H

#include "Syntax.h"

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::strachey {

/// Fills \p Syntax, which means nothing if an error is reported.
void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report);

} // namespace lockstep::strachey

#endif
