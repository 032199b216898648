// LC, the language of commands in Pitts's "Semantics of Programming Languages".

#ifndef LOCKSTEP_LANG_LC_H
#define LOCKSTEP_LANG_LC_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::lc {

extern const Language LC;

} // namespace lockstep::lc

#endif // LOCKSTEP_LANG_LC_H
