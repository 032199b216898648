// The oracle of the expression language: big-step, with environments.

#ifndef LOCKSTEP_LIB_LANG_EXPR_RULES_H
#define LOCKSTEP_LIB_LANG_EXPR_RULES_H

#include "Checker.h"

#include "lockstep/Semantics/Oracle.h"

namespace lockstep::expr {

/// \p Source must outlive them.
std::vector<Oracle> oracles(const CheckedProgram &Source);

} // namespace lockstep::expr

#endif // LOCKSTEP_LIB_LANG_EXPR_RULES_H
