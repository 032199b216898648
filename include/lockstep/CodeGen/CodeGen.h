// From typed IR to machine code, through LLVM.

#ifndef LOCKSTEP_CODEGEN_CODEGEN_H
#define LOCKSTEP_CODEGEN_CODEGEN_H

#include "lockstep/IR/Module.h"

namespace lockstep::codegen {

enum class OutputForm { LLVMText, Bitcode, Assembly, Object };

struct Options {
  OutputForm Form = OutputForm::Object;
  unsigned Level = 2;
  bool DebugInfo = false;
  /// Run LLVM's verifier on what is generated.
  bool Verify = false;
  /// Use every instruction that this machine has, not just the baseline.
  bool UsesThisProcessor = false;
};

/// Compiles \p M, in which no function is nested, for this machine. An object
/// is position-independent, and links with the runtime and GMP. Returns false
/// after reporting an error.
bool compile(const ir::Module &M, const Options &How,
             llvm::raw_pwrite_stream &Out, Diagnostics &Report);

/// As compile, to objects that are linked together. A large program gets one
/// for each processor, and they are made side by side. Returns none after
/// reporting an error.
std::vector<std::string> compileInParts(const ir::Module &M, const Options &How,
                                        Diagnostics &Report);

} // namespace lockstep::codegen

#endif // LOCKSTEP_CODEGEN_CODEGEN_H
