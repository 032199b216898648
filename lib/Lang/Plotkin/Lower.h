// Lowers a checked program to the typed IR.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_LOWER_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_LOWER_H

#include "Checker.h"

namespace lockstep::plotkin {

void lower(const CheckedProgram &Source, ir::Module &Target);

} // namespace lockstep::plotkin

#endif
