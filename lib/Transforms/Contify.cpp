// Turns functions that always return to the same place into blocks.
//
// Suppose that a function is only ever tail-called, and that every chain of
// tail calls to it passes through one other function, its home. It then returns
// wherever its home does, so its blocks can join those of the home, and the
// calls become jumps. This makes a loop of mutually recursive functions, as in
// a state machine. The free values stay in scope as they do in `inline-once`.

#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace lockstep::ir {

namespace {

class Contifier {
public:
  explicit Contifier(Module &M) : M(M), Functions(allFunctions(M)) {}
  bool run();

private:
  void findCallers();
  bool settle(Function *Fn);
  bool moves(const Function *Fn) const {
    return Fn && Homes.lookup(Fn) != Fn && Homes.lookup(Fn);
  }
  void dropMoved(std::vector<std::unique_ptr<Function>> &Group) const;

  Module &M;
  std::vector<Function *> Functions;
  /// Those that the program can reach, each after one that mentions it.
  llvm::SetVector<Function *> Reached;
  llvm::DenseMap<const Function *, SmallVector<Function *, 2>> TailCallers;
  /// A function that stays is its own.
  llvm::DenseMap<const Function *, Function *> Homes;
};

} // namespace

void Contifier::findCallers() {
  Homes[&M.main()] = &M.main();
  Reached.insert(&M.main());
  auto Scan = [&](Function *Fn, bool IsReached) {
    forEachInstruction(*Fn, [&](const Instruction &Inst) {
      forEachUse(Inst, [&](Value *const &Use) {
        if (!Use->Fn)
          return;
        if (IsReached)
          Reached.insert(Use->Fn);
        if (IsReached && Inst.Op == Opcode::TailCall && isCallee(Inst, Use))
          TailCallers[Use->Fn].push_back(Fn);
        else
          Homes[Use->Fn] = Use->Fn;
      });
    });
  };
  for (size_t Next = 0; Next < Reached.size(); ++Next)
    Scan(Reached[Next], /*IsReached=*/true);
  for (Function *Fn : Functions)
    if (!Reached.contains(Fn))
      Scan(Fn, /*IsReached=*/false);
}

/// Gives \p Fn the home that its callers so far agree on, or else itself.
/// Returns whether that is a change.
bool Contifier::settle(Function *Fn) {
  Function *Before = Homes.lookup(Fn);
  if (Before == Fn)
    return false;
  Function *Agreed = nullptr;
  for (const Function *Caller : TailCallers[Fn])
    if (Function *Home = Homes.lookup(Caller); Home && Caller != Fn)
      Agreed = !Agreed || Agreed == Home ? Home : Fn;
  Homes[Fn] = Agreed;
  return Agreed != Before;
}

void Contifier::dropMoved(std::vector<std::unique_ptr<Function>> &Group) const {
  std::erase_if(Group, [&](const auto &Member) { return moves(Member.get()); });
}

bool Contifier::run() {
  findCallers();
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (Function *Fn : Reached)
      Changed |= settle(Fn);
  }
  if (llvm::none_of(Reached, [&](const Function *Fn) { return moves(Fn); }))
    return false;

  forEachInstruction(M, [&](Instruction &Inst) {
    if (Inst.Op == Opcode::TailCall && moves(Inst.callee()->Fn))
      Inst = makeJump(&Inst.callee()->Fn->entry(), Inst.args());
  });
  for (Function *Fn : Reached)
    if (moves(Fn))
      for (std::unique_ptr<Block> &Each : std::exchange(Fn->Blocks, {}))
        Homes[Fn]->Blocks.push_back(std::move(Each));
  std::erase_if(Functions, [&](const Function *Fn) { return moves(Fn); });
  for (Function *Fn : Functions)
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &) {
      dropMoved(Inst.Functions);
      return Inst.Op != Opcode::Define || !Inst.Functions.empty();
    });
  dropMoved(M.Functions);
  return true;
}

bool contify(Module &M) { return Contifier(M).run(); }

} // namespace lockstep::ir
