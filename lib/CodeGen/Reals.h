// The operations on reals. Where the program can set the rounding mode, the
// Generator is constrained, and LLVM neither folds nor moves them.

#ifndef LOCKSTEP_LIB_CODEGEN_REALS_H
#define LOCKSTEP_LIB_CODEGEN_REALS_H

#include "Generator.h"

namespace lockstep::codegen {

/// \p Inst has a real as its first operand, or as its result.
llvm::Value *emitReal(Generator &G, const ir::Instruction &Inst,
                      ArrayRef<llvm::Value *> Operands);

} // namespace lockstep::codegen

#endif // LOCKSTEP_LIB_CODEGEN_REALS_H
