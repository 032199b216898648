// Removes the instructions, functions and parameters that no effect needs.
//
// It marks from the program's effects and branches backwards, so values that
// only feed one another in a cycle go too. An argument is needed only if its
// parameter is. Whatever can fail or might not finish is an effect. A store
// into an array is needed only if a load from some array of its type is.

#include "Fold.h"
#include "Junction.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

namespace {

class Liveness {
public:
  Liveness(Module &M, ArrayRef<Junction> Junctions);
  bool isLive(const Value *Which) const { return Live.contains(Which); }
  bool isUnreadStore(const Instruction &Inst) const {
    return Inst.Op == Opcode::ArrayStore &&
           !ReadArrays.contains(Inst.Operands[0]->Ty);
  }

private:
  void mark(const Value *Which);
  void markEffect(const Instruction &Inst);
  void markRead(const Type *Array);
  void markSources(const Value *Which);

  llvm::DenseMap<const Value *, const Instruction *> Definitions;
  llvm::DenseMap<const Value *, std::pair<const Junction *, size_t>> Params;
  llvm::DenseSet<const Block *> Targets;
  llvm::DenseSet<const Value *> Live;
  std::vector<const Value *> Pending;
  llvm::DenseSet<const Type *> ReadArrays;
  llvm::DenseMap<const Type *, std::vector<const Instruction *>> UnreadStores;
};

} // namespace

Liveness::Liveness(Module &M, ArrayRef<Junction> Junctions) {
  for (const Junction &At : Junctions) {
    Targets.insert(At.Target);
    for (auto [Index, Param] : llvm::enumerate(At.params()))
      Params[Param] = {&At, Index};
  }
  // Many instructions read bytes.
  markRead(M.Types.array(M.Types.word(8)));
  mark(M.main().Self);
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (isRemovable(Inst) && !Inst.Results.empty())
      Definitions[Inst.result()] = &Inst;
  });
  while (!Pending.empty()) {
    const Value *Next = Pending.back();
    Pending.pop_back();
    markSources(Next);
  }
}

void Liveness::mark(const Value *Which) {
  if (Live.insert(Which).second)
    Pending.push_back(Which);
}

void Liveness::markRead(const Type *Array) {
  if (ReadArrays.insert(Array).second)
    for (const Instruction *Store : UnreadStores.lookup(Array))
      markEffect(*Store);
}

void Liveness::markEffect(const Instruction &Inst) {
  if (isUnreadStore(Inst))
    return UnreadStores[Inst.Operands[0]->Ty].push_back(&Inst);
  if (Inst.Op == Opcode::ArrayLoad || Inst.Op == Opcode::ArrayGet)
    markRead(Inst.Operands[0]->Ty);
  const Function *Callee = Inst.isCall() ? Inst.callee()->Fn : nullptr;
  if (Callee && Targets.contains(&Callee->entry()))
    mark(Inst.callee());
  else
    for (const Value *Operand : Inst.Operands)
      mark(Operand);
  for (const Edge &Out : Inst.Edges)
    if (!Targets.contains(Out.Target))
      for (const Value *Arg : Out.Args)
        mark(Arg);
}

void Liveness::markSources(const Value *Which) {
  if (Which->Fn) {
    forEachInstruction(*Which->Fn, [&](const Instruction &Inst) {
      if (!isRemovable(Inst))
        markEffect(Inst);
    });
  } else if (const Instruction *Source = Definitions.lookup(Which)) {
    markEffect(*Source);
  } else if (auto [At, Index] = Params.lookup(Which); At) {
    for (const Arrival &From : At->Arrivals)
      mark(From[Index]);
  }
}

bool removeDead(Module &M) {
  std::vector<Junction> Junctions = findJunctions(M);
  Liveness Marks(M, Junctions);
  auto IsDead = [&](const Value *Which) { return !Marks.isLive(Which); };
  bool Changed = false;
  for (const Junction &At : Junctions)
    Changed |= At.removeParams(M, IsDead);

  auto Prune = [&](std::vector<std::unique_ptr<Function>> &Group) {
    Changed |= std::erase_if(Group, [&](const std::unique_ptr<Function> &Fn) {
                 return IsDead(Fn->Self);
               }) != 0;
  };
  // Inner functions come first, because an outer one may delete them.
  std::vector<Function *> Functions = allFunctions(M);
  for (Function *Fn : llvm::reverse(Functions))
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &) {
      Prune(Inst.Functions);
      bool IsKept = isRemovable(Inst) ? !Inst.Functions.empty() ||
                                            !llvm::all_of(Inst.Results, IsDead)
                                      : !Marks.isUnreadStore(Inst);
      Changed |= !IsKept;
      return IsKept;
    });
  Prune(M.Functions);
  return Changed;
}

} // namespace lockstep::ir
