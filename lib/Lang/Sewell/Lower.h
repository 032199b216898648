// Lowers L1, L2 and L3 to the IR.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_LOWER_H
#define LOCKSTEP_LIB_LANG_SEWELL_LOWER_H

#include "Syntax.h"

#include "lockstep/IR/Module.h"

namespace lockstep::sewell {

/// \p Source must have been checked without errors.
void lower(const Tree &Source, ir::Module &Target);

} // namespace lockstep::sewell

#endif
