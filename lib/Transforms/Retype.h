// Changes how the values of some types are represented, throughout a module.

#ifndef LOCKSTEP_LIB_TRANSFORMS_RETYPE_H
#define LOCKSTEP_LIB_TRANSFORMS_RETYPE_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// Replaces each type for which \p Substitute gives another, in every value and
/// sum. The parts of a substitute are replaced in their turn. A function gets
/// the type that its parameters and results then call for.
void retype(Module &M, function_ref<const Type *(const Type *)> Substitute);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_RETYPE_H
