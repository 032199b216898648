// Turns a function's tail calls to itself into jumps to its start.
//
// Such a call binds the parameters afresh and keeps the free values, which is
// just what the jump does. A function that then no longer mentions itself can
// be inlined.

#include "Passes.h"
#include "Rewrite.h"

namespace lockstep::ir {

static bool makeLoop(Function &Fn, Module &M) {
  Block *Header = &Fn.entry();
  bool Changed = false;
  for (std::unique_ptr<Block> &Each : Fn.Blocks) {
    Instruction &Last = Each->terminator();
    if (Last.Op == Opcode::TailCall && Last.callee() == Fn.Self) {
      Last = makeJump(Header, Last.args());
      Changed = true;
    }
  }
  if (Changed)
    prependEntry(M, Fn);
  return Changed;
}

bool makeLoops(Module &M) {
  bool Changed = false;
  for (Function *Fn : allFunctions(M))
    Changed |= makeLoop(*Fn, M);
  return Changed;
}

} // namespace lockstep::ir
