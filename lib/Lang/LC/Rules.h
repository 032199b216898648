// The oracles of LC: its transition relation and its evaluation relation.

#ifndef LOCKSTEP_LIB_LANG_LC_RULES_H
#define LOCKSTEP_LIB_LANG_LC_RULES_H

#include "Checker.h"

#include "lockstep/Semantics/Oracle.h"

namespace lockstep::lc {

/// Small-step, and then big-step. \p Source must outlive them.
std::vector<Oracle> oracles(const CheckedProgram &Source);

} // namespace lockstep::lc

#endif // LOCKSTEP_LIB_LANG_LC_RULES_H
