// Translates LC to the IR.

#ifndef LOCKSTEP_LIB_LANG_LC_LOWER_H
#define LOCKSTEP_LIB_LANG_LC_LOWER_H

#include "Checker.h"

#include "lockstep/IR/Module.h"

namespace lockstep::lc {

void lower(const CheckedProgram &Source, ir::Module &Target);

} // namespace lockstep::lc

#endif // LOCKSTEP_LIB_LANG_LC_LOWER_H
