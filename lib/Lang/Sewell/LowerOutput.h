// Lowers the printing of a program's result.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_LOWEROUTPUT_H
#define LOCKSTEP_LIB_LANG_SEWELL_LOWEROUTPUT_H

#include "Representation.h"

namespace lockstep::sewell {

/// Writes code that prints \p Result as a \p Ty. \p IsAbsent yields a bool that
/// says whether a reference is to a location outside the store.
void lowerOutput(ir::Builder &B, Representation &Layout, ir::Value *Result,
                 Type *Ty, function_ref<ir::Value *(ir::Value *)> IsAbsent);

} // namespace lockstep::sewell

#endif
