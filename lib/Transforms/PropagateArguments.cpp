// Replaces a parameter that is always given the same value with that value.
//
// Passing the parameter back to itself, as a loop does, changes nothing. For a
// block, the value dominates every way in, and so the block. For a function it
// must be a constant, since a caller's variable is not in scope there.

#include "Junction.h"
#include "Passes.h"
#include "Rewrite.h"

namespace lockstep::ir {

/// Null if there is no such value.
static Value *onlyArgument(const Junction &At, size_t Index,
                           Substitution &Equal) {
  Value *Only = nullptr;
  for (const Arrival &From : At.Arrivals) {
    Value *Arg = Equal(From[Index]);
    if (Arg == At.params()[Index])
      continue;
    if (Only && Arg != Only)
      return nullptr;
    Only = Arg;
  }
  return Only && (!At.Callee || Only->is(ValueKind::Constant)) ? Only : nullptr;
}

bool propagateArguments(Module &M) {
  std::vector<Junction> Junctions = findJunctions(M);
  Substitution Equal;
  auto Settle = [&](const Junction &At) {
    for (auto [Index, Param] : llvm::enumerate(At.params()))
      if (!Equal.replaces(Param))
        if (Value *Only = onlyArgument(At, Index, Equal))
          Equal.add(Param, Only);
  };
  // An outer loop waits for the loops inside it, and a join for those before.
  llvm::for_each(llvm::reverse(Junctions), Settle);
  llvm::for_each(Junctions, Settle);
  for (const Junction &At : Junctions)
    At.removeParams(M, [&](Value *Param) { return Equal.replaces(Param); });
  Equal.apply(M);
  return !Equal.empty();
}

} // namespace lockstep::ir
