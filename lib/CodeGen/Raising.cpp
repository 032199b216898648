#include "Raising.h"

#include "lockstep/IR/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::codegen {

using ir::Opcode;

Raising::Node Raising::nodeOf(const ir::Value *Callee) {
  if (Callee->Fn)
    return Callee->Fn;
  return Callee->Ty;
}

Raising::Raising(const ir::Module &M) {
  llvm::DenseMap<Node, SmallVector<Node>> Callers;
  SmallVector<Node> Work;
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions)
    ir::forEachInstruction(*Fn, [&](const ir::Instruction &Inst) {
      HasHandlers |= Inst.Op == Opcode::Try;
      if (Inst.Op == Opcode::Raise)
        Work.push_back(Fn.get());
      if (Inst.Op == Opcode::Call || Inst.Op == Opcode::TailCall)
        Callers[nodeOf(Inst.callee())].push_back(Fn.get());
      if (Inst.Op == Opcode::Closure)
        Callers[Inst.callee()->Fn].push_back(Inst.result()->Ty);
      ir::forEachUse(Inst, [&](ir::Value *const &Use) {
        if (Use->Fn && !ir::isCallee(Inst, Use))
          Callers[Use->Fn].push_back(Use->Ty);
      });
    });
  while (HasHandlers && !Work.empty())
    if (Node Next = Work.pop_back_val(); Raisers.insert(Next).second)
      Work.append(Callers[Next]);
}

} // namespace lockstep::codegen
