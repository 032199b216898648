// The typing rules of L1, L2 and L3.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_CHECKER_H
#define LOCKSTEP_LIB_LANG_SEWELL_CHECKER_H

#include "Syntax.h"

#include "lockstep/Frontend/Language.h"

namespace lockstep::sewell {

/// Gives a type to each phrase and binder of a tree whose names are resolved.
void checkTypes(Tree &Program, const FrontendJob &Job);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_CHECKER_H
