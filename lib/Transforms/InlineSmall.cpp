// Copies small functions that do not mention themselves into their callers.
//
// A callee is measured after its own calls have been inlined, and is copied
// only when that is done, so a cycle of calls cannot unfold for ever. The copy
// is in scope for the reason that `inline-once` gives.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"
#include "Splice.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

static constexpr size_t SmallSize = 24;

/// Where a call is likely to be repeated, because it is in a loop.
static constexpr size_t RepeatedSize = 60;

/// A copy that is given a known function can call it directly, and inline it.
static constexpr size_t HigherOrderSize = 120;

/// A function that makes the same call this often has been generated, and
/// copies would only make it slow to compile.
static constexpr size_t MostCopies = 1000;

/// LLVM's time grows faster than a function's size, so a caller that has grown
/// beyond this copies only what is no larger than a call.
static constexpr size_t MostCallerBlocks = 1000;
static constexpr size_t TinySize = 6;

/// One run may double a module, or add this much to a smaller one.
static constexpr size_t LeastBudget = 2000;

namespace {

class Inliner {
public:
  explicit Inliner(Module &M) : M(M) {}
  bool run();

private:
  void visit(Function &Fn);
  void visitGroup(ArrayRef<std::unique_ptr<Function>> Group);
  std::unique_ptr<Function> choose(const Instruction &Call, size_t MostSize);

  Module &M;
  /// Of the finished functions that may be copied.
  llvm::DenseMap<const Value *, size_t> Sizes;
  size_t Budget = 0;
  bool Changed = false;
};

} // namespace

std::unique_ptr<Function> Inliner::choose(const Instruction &Call,
                                          size_t MostSize) {
  auto Known = Sizes.find(Call.callee());
  if (Known == Sizes.end())
    return nullptr;
  bool PassesFunction =
      llvm::any_of(Call.args(), [](const Value *Arg) { return Arg->Fn; });
  size_t Size = Known->second;
  if (PassesFunction && MostSize != TinySize)
    MostSize = HigherOrderSize;
  if (Size > std::min(Budget, MostSize))
    return nullptr;
  Budget -= Size;
  Changed = true;
  return cloneFunction(M, *Call.callee()->Fn);
}

/// The smallest come first, so that the others can copy them.
void Inliner::visitGroup(ArrayRef<std::unique_ptr<Function>> Group) {
  std::multimap<size_t, Function *> BySize;
  for (const std::unique_ptr<Function> &Member : Group)
    BySize.emplace(Group.size() == 1 ? 0 : sizeOf(*Member, HigherOrderSize),
                   Member.get());
  for (Function *Member : llvm::make_second_range(BySize))
    visit(*Member);
}

void Inliner::visit(Function &Fn) {
  ControlFlow Flow(Fn);
  llvm::SmallDenseMap<const Value *, size_t> Calls;
  forEachInstruction(Fn, [&](const Instruction &Inst) {
    if (Inst.isCall())
      ++Calls[Inst.callee()];
  });
  for (Block *Each : Flow.blocks()) {
    size_t MostSize = Flow.isInLoop(Each) ? RepeatedSize : SmallSize;
    auto Choose = [&](Instruction &Inst) {
      visitGroup(Inst.Functions);
      if (Fn.Blocks.size() > MostCallerBlocks)
        MostSize = TinySize;
      return Inst.isCall() && Calls.lookup(Inst.callee()) <= MostCopies
                 ? choose(Inst, MostSize)
                 : nullptr;
    };
    spliceCalls(Fn, *Each, Choose, M);
  }
  size_t Size = sizeOf(Fn, HigherOrderSize + 1);
  if (Size <= HigherOrderSize && !mentions(Fn, Fn.Self))
    Sizes[Fn.Self] = Size;
}

bool Inliner::run() {
  for (const std::unique_ptr<Function> &TopLevel : M.Functions)
    Budget += sizeOf(*TopLevel);
  Budget = std::max(Budget, LeastBudget);
  for (std::unique_ptr<Function> &TopLevel : llvm::reverse(M.Functions))
    visit(*TopLevel);
  // What follows a call that never returns is now out of reach.
  if (Changed)
    removeUnreachableBlocks(M);
  return Changed;
}

bool inlineSmall(Module &M) { return Inliner(M).run(); }

} // namespace lockstep::ir
