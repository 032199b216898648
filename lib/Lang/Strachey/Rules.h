// The oracle of Scott and Strachey's language: its semantic equations.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_RULES_H
#define LOCKSTEP_LIB_LANG_STRACHEY_RULES_H

#include "Checker.h"

#include "lockstep/Semantics/Oracle.h"

namespace lockstep::strachey {

/// \p Source must outlive them.
std::vector<Oracle> oracles(const CheckedProgram &Source);

} // namespace lockstep::strachey

#endif
