// The entry point of each pass. Each has a file of its name, which says what it
// does and why that is legal, and returns whether it changed the module.

#ifndef LOCKSTEP_LIB_TRANSFORMS_PASSES_H
#define LOCKSTEP_LIB_TRANSFORMS_PASSES_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

bool convertClosures(Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_PASSES_H
