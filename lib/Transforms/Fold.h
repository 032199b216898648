// Computes operations on integers, words and booleans whose operands are known.

#ifndef LOCKSTEP_LIB_TRANSFORMS_FOLD_H
#define LOCKSTEP_LIB_TRANSFORMS_FOLD_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// A constant or an operand that \p Inst is sure to give without failing, or
/// null.
Value *fold(const Instruction &Inst, Module &M);

/// Whether \p Inst can be left out when nothing needs its results.
bool isRemovable(const Instruction &Inst);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_FOLD_H
