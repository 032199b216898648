// Arithmetic and comparison on unbounded integers, in two forms. Versions.h
// says where each is used.

#ifndef LOCKSTEP_LIB_CODEGEN_INTEGERS_H
#define LOCKSTEP_LIB_CODEGEN_INTEGERS_H

#include "Generator.h"

namespace lockstep::codegen {

/// Right for all operands. Nearly always a call to the runtime.
llvm::Value *emitGeneralInteger(Generator &G, const ir::Instruction &Inst,
                                llvm::Value *A, llvm::Value *B);

/// Right for small operands. Leaves for \p Overflow rather than make a result
/// that is not small.
llvm::Value *emitSmallInteger(Generator &G, const ir::Instruction &Inst,
                              llvm::Value *A, llvm::Value *B,
                              function_ref<llvm::BasicBlock *()> Overflow);

} // namespace lockstep::codegen

#endif
