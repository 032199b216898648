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
#include "llvm/ADT/EquivalenceClasses.h"

namespace lockstep::ir {

using Bodies = llvm::DenseMap<const Value *, std::unique_ptr<Function>>;

/// LLVM's time grows faster than a function's size, so only a small callee may
/// take its caller beyond this.
static constexpr size_t LargestUnion = 1200;
static constexpr size_t SmallCallee = 40;

namespace {
struct Site {
  bool IsOutsideLoops;
  size_t CalleeSize;
  size_t Position;
  const Function *Caller;
  const Function *Callee;
};
} // namespace

/// The only calls of their callees, those most worth removing first.
static std::vector<Site> findSites(Module &M) {
  Census Counts(M);
  std::vector<Site> Sites;
  for (const Function *Fn : allFunctions(M)) {
    std::optional<ControlFlow> Flow;
    for (const std::unique_ptr<Block> &Each : Fn->Blocks) {
      for (const Instruction &Inst : Each->Body) {
        const Function *Callee = Inst.isCall() ? Inst.callee()->Fn : nullptr;
        if (!Callee || Counts.uses(Callee->Self) != 1)
          continue;
        if (!Flow)
          Flow.emplace(*Fn);
        Sites.push_back({!Flow->isInLoop(Each.get()), lengthOf(*Callee),
                         Sites.size(), Fn, Callee});
      }
    }
  }
  std::ranges::sort(Sites, {}, [](const Site &Each) {
    return std::tuple(Each.IsOutsideLoops, Each.CalleeSize, Each.Position);
  });
  return Sites;
}

static llvm::DenseSet<const Value *> chooseCallees(Module &M) {
  llvm::DenseSet<const Value *> Chosen;
  llvm::EquivalenceClasses<const Function *> Merged;
  llvm::DenseMap<const Function *, size_t> Sizes;
  auto SizeAround = [&](const Function *Fn) -> size_t & {
    const Function *Leader = Merged.getOrInsertLeaderValue(Fn);
    size_t &Size = Sizes[Leader];
    if (Size == 0)
      Size = lengthOf(*Leader);
    return Size;
  };
  for (const Site &Each : findSites(M)) {
    size_t Added = SizeAround(Each.Callee);
    size_t Total = Added + SizeAround(Each.Caller);
    if (Added > SmallCallee && Total > LargestUnion)
      continue;
    Merged.unionSets(Each.Caller, Each.Callee);
    SizeAround(Each.Caller) = Total;
    Chosen.insert(Each.Callee->Self);
  }
  return Chosen;
}

/// Takes the functions that are to be inlined out of the module.
static Bodies detachCandidates(Module &M) {
  llvm::DenseSet<const Value *> CalledOnce = chooseCallees(M);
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
