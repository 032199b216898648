// LLVM's optimiser and machine-code generator, set up for this machine.

#ifndef LOCKSTEP_LIB_CODEGEN_BACKEND_H
#define LOCKSTEP_LIB_CODEGEN_BACKEND_H

#include "lockstep/CodeGen/CodeGen.h"

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace lockstep::codegen {

/// Null, after an error, if LLVM cannot generate code for this machine.
std::unique_ptr<llvm::TargetMachine> createTarget(const Options &How,
                                                  Diagnostics &Report);

/// Has \p Fn compiled as quickly as may be, at whatever level.
void leaveUnoptimised(llvm::Function &Fn);

void optimise(llvm::Module &M, llvm::TargetMachine &Target, unsigned Level);

void writeModule(llvm::Module &M, llvm::TargetMachine &Target, OutputForm Form,
                 llvm::raw_pwrite_stream &Out);

} // namespace lockstep::codegen

#endif
