// DWARF, which gives debuggers and profilers the source's function names,
// positions and variables.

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
  void beginBlock(llvm::BasicBlock &Block);
  /// Gives the code that follows this position, if it is one.
  void moveTo(Place Where);
  /// Carries out a `debug.name`, whose operand is \p Contents.
  void nameVariable(const ir::Instruction &Naming, llvm::Value *Contents);
  void finish();

private:
  llvm::DIFile *file(StringRef Name);
  llvm::DISubprogram *describeFunction(StringRef Name, Place Start);
  llvm::DIType *describeType(const ir::Type *Ty, bool IsSigned);

  Generator &G;
  const ir::Module &M;
  llvm::DIBuilder Builder;
  llvm::DICompileUnit *Unit;
  llvm::StringMap<llvm::DIFile *> Files;
  /// The source's functions, as they appear inside others.
  llvm::DenseMap<const ir::SourceFunction *, llvm::DISubprogram *> Inlined;

  // Of the function at hand.
  llvm::DISubprogram *Scope = nullptr;
  std::map<std::pair<StringRef, const ir::Type *>, llvm::AllocaInst *>
      Variables;
};

} // namespace lockstep::codegen

#endif // LOCKSTEP_LIB_CODEGEN_DEBUGINFO_H
