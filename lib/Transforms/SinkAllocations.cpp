// Builds a tuple, a constructor, an exception or a closure only on the paths
// that use it.
//
// These instructions are pure, so they may move down to any block that still
// dominates their uses. They never move into a loop. `flatten-params` relies on
// this: it rebuilds an object on entry that a loop may need only at its exit.

#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

namespace {

/// Walks backwards, so it has seen every use when it reaches a definition.
class Sinker {
public:
  explicit Sinker(Function &Fn) : Flow(Fn) {}
  bool run();

private:
  Block *commonDominator(Block *A, Block *B) const;
  void noteUses(const Instruction &Inst, Block *At);
  Block *destination(const Instruction &Inst, Block *Home) const;

  ControlFlow Flow;
  /// For each movable value, the last block that dominates its uses so far.
  llvm::DenseMap<const Value *, Block *> Latest;
};

} // namespace

/// What \p Inst defines, if it is worth moving.
static ValueList movableValues(const Instruction &Inst) {
  ValueList Defined;
  if (llvm::is_contained(
          {Opcode::Tuple, Opcode::Construct, Opcode::ExnNew, Opcode::ExnAt},
          Inst.Op))
    Defined.push_back(Inst.result());
  for (const std::unique_ptr<Function> &Nested : Inst.Functions)
    Defined.push_back(Nested->Self);
  return Defined;
}

/// Either may be null, which stands for no use. Testing for dominance first
/// saves climbing from a use that lies far below the other.
Block *Sinker::commonDominator(Block *A, Block *B) const {
  if (!A || !B)
    return A ? A : B;
  if (Flow.dominates(B, A))
    return B;
  while (!Flow.dominates(A, B))
    A = Flow.immediateDominator(A);
  return A;
}

void Sinker::noteUses(const Instruction &Inst, Block *At) {
  auto Note = [&](const Instruction &User) {
    forEachUse(User, [&](const Value *Use) {
      if (auto Found = Latest.find(Use); Found != Latest.end())
        Found->second = commonDominator(Found->second, At);
    });
  };
  Note(Inst);
  for (const std::unique_ptr<Function> &Nested : Inst.Functions)
    forEachInstructionWithin(*Nested, Note);
}

Block *Sinker::destination(const Instruction &Inst, Block *Home) const {
  Block *Target = nullptr;
  for (const Value *Defined : movableValues(Inst))
    Target = commonDominator(Target, Latest.lookup(Defined));
  if (!Target)
    return Home;
  for (Block *Above = Target; Above != Home;
       Above = Flow.immediateDominator(Above))
    if (Flow.isLoopHeader(Above))
      Target = Flow.immediateDominator(Above);
  return Target;
}

bool Sinker::run() {
  for (const Block *Each : Flow.blocks())
    for (const Instruction &Inst : Each->Body)
      for (const Value *Defined : movableValues(Inst))
        Latest[Defined] = nullptr;

  // Both hold their instructions last first.
  llvm::DenseMap<Block *, InstructionList> Arrived;
  for (Block *Home : llvm::reverse(Flow.blocks())) {
    InstructionList Kept;
    for (Instruction &Inst : llvm::reverse(Home->Body)) {
      Block *Target = destination(Inst, Home);
      noteUses(Inst, Target);
      (Target == Home ? Kept : Arrived[Target]).push_back(std::move(Inst));
    }
    std::ranges::reverse(Kept);
    Home->Body = std::move(Kept);
  }
  for (auto &[Target, Moved] : Arrived) {
    std::ranges::reverse(Moved);
    prepend(*Target, std::move(Moved));
  }
  return !Arrived.empty();
}

bool sinkAllocations(Module &M) {
  bool Changed = false;
  for (Function *Fn : allFunctions(M))
    Changed |= Sinker(*Fn).run();
  return Changed;
}

} // namespace lockstep::ir
