#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::ir {

void Substitution::add(ArrayRef<Value *> From, ArrayRef<Value *> To) {
  for (auto [Old, New] : llvm::zip_equal(From, To))
    add(Old, New);
}

Value *Substitution::operator()(Value *From) {
  Value *Last = From;
  while (Value *Next = Replacements.lookup(Last))
    Last = Next;
  // Shorten the chain, so that a long one is walked only once.
  while (From != Last)
    From = std::exchange(Replacements[From], Last);
  return Last;
}

void Substitution::apply(Instruction &Inst) {
  forEachUse(Inst, [&](Value *&Use) { Use = (*this)(Use); });
}

void Substitution::applyWithin(Function &Fn) {
  if (!empty())
    forEachInstructionWithin(Fn, [&](Instruction &Inst) { apply(Inst); });
}

void Substitution::apply(Module &M) {
  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    applyWithin(*TopLevel);
}

void rewriteBlock(Block &Target,
                  function_ref<bool(Instruction &, InstructionList &)> Visit) {
  InstructionList Body;
  Body.reserve(Target.Body.size());
  for (Instruction &Inst : Target.Body)
    if (Visit(Inst, Body))
      Body.push_back(std::move(Inst));
  Target.Body = std::move(Body);
}

void rewriteBlocks(Function &Fn,
                   function_ref<bool(Instruction &, InstructionList &)> Visit) {
  for (std::unique_ptr<Block> &Each : Fn.Blocks)
    rewriteBlock(*Each, Visit);
}

void loadOnDemand(Module &M, Block &Target,
                  function_ref<bool(Value *)> IsRemote,
                  function_ref<Instruction(Value *, Value *)> Load) {
  llvm::DenseMap<Value *, Value *> Copies;
  rewriteBlock(Target, [&](Instruction &Inst, InstructionList &Body) {
    forEachUse(Inst, [&](Value *&Use) {
      if (!IsRemote(Use))
        return;
      Value *&Copy = Copies[Use];
      if (!Copy) {
        Copy = M.createVariable(Use->Ty, Use->Name);
        Body.push_back(Load(Use, Copy));
      }
      Use = Copy;
    });
    return true;
  });
}

ValueList freshVariables(Module &M, ArrayRef<Value *> Models) {
  ValueList Fresh;
  for (const Value *Model : Models)
    Fresh.push_back(M.createVariable(Model->Ty, Model->Name));
  return Fresh;
}

ValueList freshVariables(Module &M, ArrayRef<const Type *> Types) {
  ValueList Fresh;
  for (const Type *Ty : Types)
    Fresh.push_back(M.createVariable(Ty));
  return Fresh;
}

Instruction makeInstruction(Opcode Op, ArrayRef<Value *> Operands,
                            ArrayRef<Value *> Results) {
  Instruction Fresh{Op};
  Fresh.Operands.assign(Operands.begin(), Operands.end());
  Fresh.Results.assign(Results.begin(), Results.end());
  return Fresh;
}

Instruction makeDefine(std::unique_ptr<Function> Only) {
  Instruction Define{Opcode::Define};
  Define.Functions.push_back(std::move(Only));
  return Define;
}

Instruction makeJump(Block *Target, ArrayRef<Value *> Args) {
  Instruction Jump{Opcode::Jump};
  Jump.Edges.push_back({Target, ValueList(Args)});
  return Jump;
}

Instruction makeTailCall(Value *Callee, ArrayRef<Value *> Args) {
  Instruction Call = makeInstruction(Opcode::TailCall, Callee);
  llvm::append_range(Call.Operands, Args);
  return Call;
}

Instruction makeProject(Value *Result, Value *Tuple, unsigned Index) {
  Instruction Project = makeInstruction(Opcode::Project, Tuple, Result);
  Project.Index = Index;
  return Project;
}

void prepend(Block &Target, InstructionList Code) {
  // An empty insertion would move each instruction onto itself, and empty it.
  if (Code.empty())
    return;
  Target.Body.insert(Target.Body.begin(), std::make_move_iterator(Code.begin()),
                     std::make_move_iterator(Code.end()));
}

void prependEntry(Module &M, Function &Fn) {
  Block *Entry = Fn.addBlock();
  Entry->Params = freshVariables(M, Fn.params());
  Entry->Body.push_back(makeJump(&Fn.entry(), Entry->Params));
  std::swap(Fn.Blocks.front(), Fn.Blocks.back());
}

std::unique_ptr<Function> takeBody(Module &M, Function &Fn) {
  std::unique_ptr<Function> Taker = M.createFunction(Fn.type(), Fn.name());
  Taker->Blocks = std::exchange(Fn.Blocks, {});
  Taker->Where = Fn.Where;
  Taker->IsPlain = Fn.IsPlain;
  return Taker;
}

void removeUnreachableBlocks(Module &M) {
  // Inner functions come first, because an outer one may delete them.
  std::vector<Function *> Functions = allFunctions(M);
  for (Function *Fn : llvm::reverse(Functions))
    sortBlocks(*Fn);
}

void updateType(Module &M, Function &Fn) {
  Fn.Self->Ty = M.Types.function(typesOf(Fn.params()), Fn.type()->results());
}

} // namespace lockstep::ir
