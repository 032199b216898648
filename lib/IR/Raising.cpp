#include "lockstep/IR/Raising.h"

#include "lockstep/IR/Walk.h"

namespace lockstep::ir {

namespace {
using Node = const void *;

struct Call {
  Node From;
  Node To;
  bool ComesBack; ///< So the caller sees how it ends.
};
} // namespace

/// \p Start, and all that \p Links lead to from there.
static llvm::DenseSet<Node> closeOver(SmallVector<Node> Start,
                                      ArrayRef<std::pair<Node, Node>> Links) {
  llvm::DenseMap<Node, SmallVector<Node, 2>> Next;
  for (auto [From, To] : Links)
    Next[From].push_back(To);
  llvm::DenseSet<Node> Found;
  while (!Start.empty())
    if (Node Each = Start.pop_back_val(); Found.insert(Each).second)
      Start.append(Next[Each]);
  return Found;
}

Raising::Node Raising::nodeOf(const Value *Callee) {
  if (Callee->Fn)
    return Callee->Fn;
  return Callee->Ty;
}

Raising::Raising(const Module &M) {
  std::vector<Call> Calls;
  SmallVector<Node> Sources;
  SmallVector<Node> Tried;
  for (const Function *Fn : allFunctions(M))
    forEachInstruction(*Fn, [&](const Instruction &Inst) {
      if (Inst.Op == Opcode::Raise)
        Sources.push_back(Fn);
      else if (Inst.Op == Opcode::Try)
        Tried.push_back(nodeOf(Inst.callee()));
      else if (Inst.isCall())
        Calls.push_back({Fn, nodeOf(Inst.callee()), Inst.Op == Opcode::Call});
      else if (Inst.Op == Opcode::Closure)
        Calls.push_back({Inst.result()->Ty, Inst.callee()->Fn, false});
      forEachUse(Inst, [&](Value *const &Use) {
        if (Use->Fn && !isCallee(Inst, Use))
          Calls.push_back({Use->Ty, Use->Fn, false});
      });
    });

  std::vector<std::pair<Node, Node>> Downward;
  std::vector<std::pair<Node, Node>> Upward;
  for (const Call &Each : Calls) {
    Downward.emplace_back(Each.From, Each.To);
    Upward.emplace_back(Each.To, Each.From);
  }
  Raisers = closeOver(Sources, Upward);
  Guarded = closeOver(Tried, Downward);

  Upward.clear();
  for (const Call &Each : Calls)
    if (!Each.ComesBack || Guarded.contains(Each.From))
      Upward.emplace_back(Each.To, Each.From);
  llvm::erase_if(Sources, [&](Node Fn) { return !Guarded.contains(Fn); });
  Unwinders = closeOver(Sources, Upward);
}

} // namespace lockstep::ir
