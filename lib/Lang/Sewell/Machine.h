// The oracle of L1, L2 and L3.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_MACHINE_H
#define LOCKSTEP_LIB_LANG_SEWELL_MACHINE_H

#include "Syntax.h"

#include "lockstep/Semantics/Oracle.h"

namespace lockstep::sewell {

/// \p Program must have been checked without errors, and outlive the oracle.
Oracle smallStepOracle(const Tree &Program);

} // namespace lockstep::sewell

#endif
