// L1, L2 and L3, from Sewell's "Semantics of Programming Languages".

#ifndef LOCKSTEP_LANG_SEWELL_H
#define LOCKSTEP_LANG_SEWELL_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::sewell {

extern const Language L1;
extern const Language L2;
extern const Language L3;

} // namespace lockstep::sewell

#endif // LOCKSTEP_LANG_SEWELL_H
