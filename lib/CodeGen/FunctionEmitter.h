// Writes the body of one function, in the versions that Versions.h plans.

#ifndef LOCKSTEP_LIB_CODEGEN_FUNCTIONEMITTER_H
#define LOCKSTEP_LIB_CODEGEN_FUNCTIONEMITTER_H

#include "Unit.h"
#include "Versions.h"

namespace lockstep::codegen {

/// Starts in the first block of the code for \p Fn.
void emitFunction(Unit &Shared, const ir::Function &Fn, Versions::Scope Fast);

} // namespace lockstep::codegen

#endif
