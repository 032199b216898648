// From the elaborated program to typed IR.

#ifndef LOCKSTEP_LIB_LANG_SML_LOWER_LOWER_H
#define LOCKSTEP_LIB_LANG_SML_LOWER_LOWER_H

#include "Checker/Core.h"
#include "lockstep/IR/Module.h"

namespace lockstep::sml {

/// If specialisation goes past its limit, reports that and leaves \p Target
/// unfit for use.
void lower(const core::Program &Checked, TypeStore &Types, ir::Module &Target,
           Diagnostics &Report);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_LOWER_LOWER_H
