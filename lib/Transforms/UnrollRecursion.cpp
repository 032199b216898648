// Copies a small function that calls itself into those calls, once.
//
// Most calls in a recursion that branches are leaves, which return at once.
// With a copy in place of the call, half of the levels cost no call. It is
// legal as all inlining is.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"
#include "Splice.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

/// The most instructions that the copies in one function may add up to.
static constexpr size_t MostGrowth = 50;

static bool unroll(Function &Fn, Module &M) {
  auto IsRecursive = [&](const Instruction &Inst) {
    return Inst.Op == Opcode::Call && Inst.callee() == Fn.Self;
  };
  size_t Calls = 0;
  bool DefinesFunctions = false;
  forEachInstruction(Fn, [&](const Instruction &Inst) {
    Calls += IsRecursive(Inst);
    DefinesFunctions |= Inst.Op == Opcode::Define;
  });
  if (Calls == 0 || DefinesFunctions || Calls * sizeOf(Fn) > MostGrowth)
    return false;

  std::unique_ptr<Function> Original = cloneFunction(M, Fn);
  auto Choose = [&](const Instruction &Inst) {
    return IsRecursive(Inst) ? cloneFunction(M, *Original) : nullptr;
  };
  for (Block *Each : reversePostOrder(Fn))
    spliceCalls(Fn, *Each, Choose, M);
  sortBlocks(Fn);
  return true;
}

bool unrollRecursion(Module &M) {
  bool Changed = false;
  for (Function *Fn : allFunctions(M))
    Changed |= unroll(*Fn, M);
  return Changed;
}

} // namespace lockstep::ir
