#include "Junction.h"

#include "Census.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

bool Junction::removeParams(Module &M,
                            function_ref<bool(Value *)> IsUnwanted) const {
  ValueList &Params = params();
  size_t Kept = 0;
  for (size_t Index = 0; Index < Params.size(); ++Index) {
    if (IsUnwanted(Params[Index]))
      continue;
    for (const Arrival &From : Arrivals)
      From[Kept] = From[Index];
    Params[Kept++] = Params[Index];
  }
  if (Kept == Params.size())
    return false;
  Params.truncate(Kept);
  for (const Arrival &From : Arrivals)
    From.List->truncate(From.First + Kept);
  if (Callee)
    updateType(M, *Callee);
  return true;
}

std::vector<Junction> findJunctions(Module &M) {
  llvm::DenseMap<Block *, SmallVector<Arrival, 2>> Arrivals;
  llvm::DenseSet<Block *> FollowTry;
  forEachInstruction(M, [&](Instruction &Inst) {
    if (Inst.isCall() && Inst.callee()->Fn)
      Arrivals[&Inst.callee()->Fn->entry()].push_back({&Inst.Operands, 1});
    for (Edge &Out : Inst.Edges) {
      if (Inst.Op == Opcode::Try)
        FollowTry.insert(Out.Target);
      else if (!Out.Args.empty())
        Arrivals[Out.Target].push_back({&Out.Args, 0});
    }
  });

  Census Counts(M);
  std::vector<Junction> Found;
  for (Function *Fn : allFunctions(M)) {
    for (Block *Each : reversePostOrder(*Fn)) {
      bool IsEntry = Each == &Fn->entry();
      bool IsKnown =
          IsEntry ? Counts.isOnlyCalled(Fn->Self) : !FollowTry.contains(Each);
      if (IsKnown && !Each->Params.empty())
        Found.push_back(
            {Each, IsEntry ? Fn : nullptr, std::move(Arrivals[Each])});
    }
  }
  return Found;
}

} // namespace lockstep::ir
