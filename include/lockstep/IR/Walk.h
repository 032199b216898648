// Visits the parts of a module. "Within" includes nested functions.

#ifndef LOCKSTEP_IR_WALK_H
#define LOCKSTEP_IR_WALK_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// Every function, each before those nested in it.
std::vector<Function *> allFunctions(const Module &M);

/// The instructions of \p Fn itself.
void forEachInstruction(const Function &Fn,
                        function_ref<void(Instruction &)> Visit);
void forEachInstructionWithin(const Function &Fn,
                              function_ref<void(Instruction &)> Visit);
void forEachInstruction(const Module &M,
                        function_ref<void(Instruction &)> Visit);

/// Whether the program can change how reals are rounded.
bool setsRounding(const Module &M);

/// The operands of \p Inst, and the arguments on its edges.
template <typename InstructionType, typename Visitor>
void forEachUse(InstructionType &Inst, Visitor Visit) {
  for (auto &Operand : Inst.Operands)
    Visit(Operand);
  for (auto &Out : Inst.Edges)
    for (auto &Arg : Out.Args)
      Visit(Arg);
}

/// Whether \p Use, from forEachUse, is the function that \p Inst calls.
inline bool isCallee(const Instruction &Inst, Value *const &Use) {
  return Inst.isCall() && &Use == Inst.Operands.data();
}

/// Whether \p Use, from forEachUse, is the cell that \p Inst reads or writes.
inline bool isCell(const Instruction &Inst, Value *const &Use) {
  return (Inst.Op == Opcode::RefGet || Inst.Op == Opcode::RefSet) &&
         &Use == Inst.Operands.data();
}

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_WALK_H
