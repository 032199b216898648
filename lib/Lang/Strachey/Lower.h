// Translates Scott and Strachey's language to the IR.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_LOWER_H
#define LOCKSTEP_LIB_LANG_STRACHEY_LOWER_H

#include "Checker.h"

#include "lockstep/IR/Module.h"

namespace lockstep::strachey {

void lower(const CheckedProgram &Source, ir::Module &Target);

} // namespace lockstep::strachey

#endif
