// Small edits that many passes make.

#ifndef LOCKSTEP_LIB_TRANSFORMS_REWRITE_H
#define LOCKSTEP_LIB_TRANSFORMS_REWRITE_H

#include "lockstep/IR/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

/// Replacements for values, which may themselves have replacements.
class Substitution {
public:
  void add(Value *From, Value *To) { Replacements[From] = To; }
  void add(ArrayRef<Value *> From, ArrayRef<Value *> To);
  bool empty() const { return Replacements.empty(); }
  bool replaces(Value *From) const { return Replacements.contains(From); }

  Value *operator()(Value *From);
  void apply(Instruction &Inst);
  void applyWithin(Function &Fn);
  void apply(Module &M);

private:
  llvm::DenseMap<Value *, Value *> Replacements;
};

/// Rebuilds \p Target. \p Visit may append to the new body what is to come
/// before the instruction, which is then kept unless \p Visit returns false.
void rewriteBlock(
    Block &Target,
    function_ref<bool(Instruction &Inst, InstructionList &Body)> Visit);

/// As rewriteBlock, for every block of \p Fn itself.
void rewriteBlocks(
    Function &Fn,
    function_ref<bool(Instruction &Inst, InstructionList &Body)> Visit);

/// Replaces each use in \p Target that \p IsRemote with a copy. The instruction
/// from \p Load defines that copy just before the block first needs it.
void loadOnDemand(Module &M, Block &Target,
                  function_ref<bool(Value *)> IsRemote,
                  function_ref<Instruction(Value *Use, Value *Copy)> Load);

/// Fresh variables with the types and names of \p Models.
ValueList freshVariables(Module &M, ArrayRef<Value *> Models);
ValueList freshVariables(Module &M, ArrayRef<const Type *> Types);

Instruction makeInstruction(Opcode Op, ArrayRef<Value *> Operands,
                            ArrayRef<Value *> Results = {});
Instruction makeDefine(std::unique_ptr<Function> Only);
Instruction makeJump(Block *Target, ArrayRef<Value *> Args);
Instruction makeTailCall(Value *Callee, ArrayRef<Value *> Args);
Instruction makeProject(Value *Result, Value *Tuple, unsigned Index);

/// Puts \p Code at the start of \p Target.
void prepend(Block &Target, InstructionList Code);

/// Gives \p Fn a new entry that jumps to the old one, which others may then do.
void prependEntry(Module &M, Function &Fn);

/// Moves the blocks of \p Fn to a new function with its type, name and place.
std::unique_ptr<Function> takeBody(Module &M, Function &Fn);

void removeUnreachableBlocks(Module &M);

/// Makes the type of \p Fn agree with its parameters.
void updateType(Module &M, Function &Fn);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_REWRITE_H
