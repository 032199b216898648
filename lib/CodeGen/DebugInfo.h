// DWARF line tables, which give debuggers and profilers the source's function
// names and positions.

#ifndef LOCKSTEP_LIB_CODEGEN_DEBUGINFO_H
#define LOCKSTEP_LIB_CODEGEN_DEBUGINFO_H

#include "Generator.h"

#include "llvm/IR/DIBuilder.h"

namespace lockstep::codegen {

class DebugInfo {
public:
  DebugInfo(Generator &G, const ir::Module &M, bool IsOptimised);

  /// Describes \p Fn, and moves to the start of its source.
  void beginFunction(llvm::Function &Fn, const ir::Function &Source);
  /// Gives the code that follows this position, if it is one.
  void moveTo(Place Where);
  void finish();

private:
  llvm::DIFile *file(StringRef Name);

  Generator &G;
  llvm::DIBuilder Builder;
  llvm::DICompileUnit *Unit;
  llvm::DISubprogram *Scope = nullptr;
};

} // namespace lockstep::codegen

#endif
