// Moves a function that has one use, a call, to the place of that call.
//
// No code is copied. The function's free values dominate its definition, which
// dominates the call, so they are still in scope. After `make-loops`, this
// turns a local loop into blocks of the function around it.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"
#include "Splice.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

using Bodies = llvm::DenseMap<const Value *, std::unique_ptr<Function>>;

/// Takes the functions that are called once out of the module.
static Bodies detachCandidates(Module &M) {
  Census Counts(M);
  llvm::DenseSet<const Value *> CalledOnce;
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (Inst.isCall() && Counts.uses(Inst.callee()) == 1)
      CalledOnce.insert(Inst.callee());
  });
  Bodies Detached;
  auto DetachFrom = [&](std::vector<std::unique_ptr<Function>> &Group) {
    for (std::unique_ptr<Function> &Member : Group)
      if (const Value *Name = Member->Self; CalledOnce.contains(Name))
        Detached[Name] = std::move(Member);
    llvm::erase(Group, nullptr);
  };
  for (Function *Fn : allFunctions(M))
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &) {
      DetachFrom(Inst.Functions);
      return Inst.Op != Opcode::Define || !Inst.Functions.empty();
    });
  DetachFrom(M.Functions);
  return Detached;
}

static void inlineInto(Function &Fn, Bodies &Detached, Module &M) {
  auto Choose = [&](Instruction &Inst) -> std::unique_ptr<Function> {
    for (std::unique_ptr<Function> &Nested : Inst.Functions)
      inlineInto(*Nested, Detached, M);
    auto Found = Inst.isCall() ? Detached.find(Inst.callee()) : Detached.end();
    return Found == Detached.end() ? nullptr : std::move(Found->second);
  };
  std::vector<Block *> Pending = reversePostOrder(Fn);
  while (!Pending.empty()) {
    Block *Next = Pending.back();
    Pending.pop_back();
    llvm::append_range(Pending, spliceCalls(Fn, *Next, Choose, M));
  }
  // What follows a call that never returns is now out of reach.
  sortBlocks(Fn);
}

bool inlineOnce(Module &M) {
  // Functions that only call one another are never reached, and so are dropped.
  Bodies Detached = detachCandidates(M);
  if (Detached.empty())
    return false;
  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    inlineInto(*TopLevel, Detached, M);
  return true;
}

} // namespace lockstep::ir
