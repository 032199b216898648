// The operations on booleans, words and reals, and those on the outside world.

#ifndef LOCKSTEP_LIB_CODEGEN_PRIMITIVES_H
#define LOCKSTEP_LIB_CODEGEN_PRIMITIVES_H

#include "Generator.h"

namespace lockstep::codegen {

/// Returns the result, if there is one.
llvm::Value *emitPrimitive(Generator &G, const ir::Instruction &Inst,
                           ArrayRef<llvm::Value *> Operands);

/// The operation whose overflow \p Test detects, if it is such a test.
std::optional<ir::Opcode> operationTestedBy(ir::Opcode Test);

/// Emits such an operation in the form that LLVM merges with its test.
llvm::Value *emitTestedOperation(Generator &G, ir::Opcode Operation,
                                 llvm::Value *A, llvm::Value *B);

} // namespace lockstep::codegen

#endif
