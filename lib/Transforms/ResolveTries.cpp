// Turns a `try` into a plain call when its handler makes no difference: the
// callee cannot raise, or the handler only raises the same exception again.

#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/Raising.h"

namespace lockstep::ir {

/// Bounds the walk along a chain of jumps, which may be a cycle.
static constexpr unsigned MostJumps = 8;

static bool onlyRaisesAgain(const Instruction &Try) {
  const Value *Exception = Try.Results.back();
  const Edge *Out = &Try.Edges[1];
  for (unsigned Jumps = 0; Jumps < MostJumps; ++Jumps) {
    const auto *Passed = llvm::find(Out->Args, Exception);
    if (Passed != Out->Args.end())
      Exception = Out->Target->Params[Passed - Out->Args.begin()];
    else if (llvm::is_contained(Out->Target->Params, Exception))
      return false;
    const Instruction &First = Out->Target->Body.front();
    if (First.Op != Opcode::Jump)
      return First.Op == Opcode::Raise && First.Operands[0] == Exception;
    Out = &First.Edges.front();
  }
  return false;
}

static void dropHandler(Block &Source) {
  Instruction &Call = Source.terminator();
  Instruction Jump = makeJump(Call.Edges[0].Target, Call.Edges[0].Args);
  Call.Op = Opcode::Call;
  Call.Results.pop_back();
  Call.Edges.clear();
  Source.Body.push_back(std::move(Jump));
}

bool resolveTries(Module &M) {
  std::vector<Block *> Tries;
  for (Function *Fn : allFunctions(M))
    for (std::unique_ptr<Block> &Each : Fn->Blocks)
      if (Each->terminator().Op == Opcode::Try)
        Tries.push_back(Each.get());
  if (Tries.empty())
    return false;
  Raising Analysis(M);
  std::erase_if(Tries, [&](const Block *Each) {
    const Instruction &Try = Each->terminator();
    return Analysis.mayRaise(Try.callee()) && !onlyRaisesAgain(Try);
  });
  for (Block *Each : Tries)
    dropHandler(*Each);
  removeUnreachableBlocks(M);
  return !Tries.empty();
}

} // namespace lockstep::ir
