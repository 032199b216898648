#include "lockstep/IR/Walk.h"

namespace lockstep::ir {

std::vector<Function *> allFunctions(const Module &M) {
  std::vector<Function *> All;
  for (const std::unique_ptr<Function> &TopLevel : M.Functions)
    All.push_back(TopLevel.get());
  for (size_t Next = 0; Next < All.size(); ++Next)
    forEachInstruction(*All[Next], [&](Instruction &Inst) {
      for (const std::unique_ptr<Function> &Nested : Inst.Functions)
        All.push_back(Nested.get());
    });
  return All;
}

void forEachInstruction(const Function &Fn,
                        function_ref<void(Instruction &)> Visit) {
  for (const std::unique_ptr<Block> &Each : Fn.Blocks)
    for (Instruction &Inst : Each->Body)
      Visit(Inst);
}

void forEachInstructionWithin(const Function &Fn,
                              function_ref<void(Instruction &)> Visit) {
  forEachInstruction(Fn, [&](Instruction &Inst) {
    Visit(Inst);
    for (const std::unique_ptr<Function> &Nested : Inst.Functions)
      forEachInstructionWithin(*Nested, Visit);
  });
}

void forEachInstruction(const Module &M,
                        function_ref<void(Instruction &)> Visit) {
  for (const std::unique_ptr<Function> &TopLevel : M.Functions)
    forEachInstructionWithin(*TopLevel, Visit);
}

bool setsRounding(const Module &M) {
  bool Found = false;
  forEachInstruction(M, [&](const Instruction &Inst) {
    Found |= Inst.Op == Opcode::System && Inst.Text == "setRounding";
  });
  return Found;
}

} // namespace lockstep::ir
