// The operations on booleans, words and reals, and those on the outside world.

#ifndef LOCKSTEP_LIB_CODEGEN_PRIMITIVES_H
#define LOCKSTEP_LIB_CODEGEN_PRIMITIVES_H

#include "Generator.h"

namespace lockstep::codegen {

/// Returns the result, if there is one.
llvm::Value *emitPrimitive(Generator &G, const ir::Instruction &Inst,
                           ArrayRef<llvm::Value *> Operands);

} // namespace lockstep::codegen

#endif
