// The variables of one function, and the instructions that are the same in both
// of its versions: all but arithmetic and branches.

#ifndef LOCKSTEP_LIB_CODEGEN_INSTRUCTIONEMITTER_H
#define LOCKSTEP_LIB_CODEGEN_INSTRUCTIONEMITTER_H

#include "Unit.h"
#include "lockstep/IR/ControlFlow.h"

#include <set>

namespace lockstep::codegen {

class InstructionEmitter {
public:
  /// Starts in the function's first block, which will hold its variables.
  explicit InstructionEmitter(Unit &Shared)
      : Shared(Shared), G(Shared.G), Prologue(G.GetInsertBlock()) {}

  llvm::Value *get(const ir::Value *Source);
  Convention::Values get(ArrayRef<ir::Value *> Sources);
  void set(const ir::Value *Variable, llvm::Value *Contents);
  void set(ArrayRef<ir::Value *> Variables, ArrayRef<llvm::Value *> Contents);

  /// If \p Inst builds an immutable value from constants, makes its result a
  /// constant, and later leaves it out. Needs a dominance order, and the
  /// program's first function before the others.
  void foldToStatic(const ir::Instruction &Inst, bool RunsOnce);
  /// In a loop, LLVM may hold an array by an address outside it. Finds the
  /// accesses for which that matters, because a loop around them can collect.
  void noteLoops(const ir::ControlFlow &Flow);
  /// Lets the operation that \p Inst tests for overflow share its instruction.
  void noteOverflowTest(const ir::Instruction &Inst);

  /// Emits the first of \p Code, and the allocations that follow if it is one.
  /// \p StoresImmediate says that its last operand is no pointer. Returns how
  /// many instructions it has done.
  size_t emit(ArrayRef<ir::Instruction> Code, bool StoresImmediate);

  /// Of any kind of call.
  Convention::Callee callee(const ir::Instruction &Call);

private:
  llvm::AllocaInst *slot(const ir::Value *Variable);
  llvm::Constant *constantOf(const ir::Value *Source);
  llvm::Constant *buildStatic(const ir::Instruction &Inst, bool RunsOnce);
  llvm::Constant *staticResult(const ir::Instruction &Inst, bool RunsOnce);
  bool isTransparent(const ir::Instruction &Inst) const;
  bool buildsObject(const ir::Instruction &Inst) const;
  bool mayCollect(const ir::Instruction &Inst) const;
  bool isStatic(const ir::Instruction &Inst) const;
  Shape shapeOf(const ir::Instruction &Inst);
  size_t emitAllocations(ArrayRef<ir::Instruction> Code);
  unsigned slotOfField(const ir::Instruction &Inst);
  llvm::Value *emitOther(const ir::Instruction &Inst, bool StoresImmediate);

  Unit &Shared;
  Generator &G;
  llvm::BasicBlock *Prologue;
  /// Both versions assign to these, and LLVM's mem2reg builds the SSA form.
  llvm::DenseMap<const ir::Value *, llvm::AllocaInst *> Slots;
  llvm::DenseMap<const ir::Value *, llvm::Constant *> Statics;
  std::set<std::tuple<ir::Opcode, const ir::Value *, const ir::Value *>> Tested;
  llvm::DenseSet<const ir::Instruction *> AmongCollections;
};

} // namespace lockstep::codegen

#endif
