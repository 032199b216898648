// The two oracles. Each program must outlive its oracle.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_RULES_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_RULES_H

#include "Checker.h"

namespace lockstep::plotkin {

/// The transition rules of chapters 3, 5 and 7.
Oracle structuralOracle(const CheckedProgram &Source);

/// Whether the program uses only the language L of section 1.4.
bool isWithinL(const CheckedProgram &Source);

/// The SMC machine of section 1.4, for a program within L.
Oracle smcOracle(const CheckedProgram &Source);

} // namespace lockstep::plotkin

#endif
