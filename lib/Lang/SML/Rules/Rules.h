// The oracle: the dynamic semantics of the Definition, run on the elaborated
// program.

#ifndef LOCKSTEP_LIB_LANG_SML_RULES_RULES_H
#define LOCKSTEP_LIB_LANG_SML_RULES_RULES_H

#include "Checker/Core.h"
#include "lockstep/Semantics/Oracle.h"

namespace lockstep::sml {

Outcome evaluate(const core::Program &Checked, Execution &Run, RuleLog &Log);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_RULES_RULES_H
