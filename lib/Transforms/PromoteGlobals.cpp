// Moves into static cells the variables of the program that functions capture.
//
// The program runs once, so outside its loops it defines each variable once,
// and before any function that can see it exists. A reference with no alias
// becomes the cell itself. Most functions are then closed: they need no closure
// and no extra arguments. The price is that such a value lives to the end.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

namespace {

class GlobalPromoter {
public:
  explicit GlobalPromoter(Module &M) : M(M), Counts(M) {}
  bool run();

private:
  void findCaptured();
  void publish(ArrayRef<Value *> Defined, InstructionList &Body);
  void publishIn(Block &Once);

  Module &M;
  Census Counts;
  std::vector<Function *> Nested;
  llvm::DenseSet<const Value *> Captured;
  llvm::DenseMap<const Value *, Value *> Holders;
  Substitution Cells;
};

} // namespace

void GlobalPromoter::findCaptured() {
  Nested = allFunctions(M);
  llvm::erase(Nested, &M.main());
  for (Function *Fn : Nested)
    forEachInstruction(*Fn, [&](const Instruction &Inst) {
      forEachUse(Inst, [&](const Value *Use) { Captured.insert(Use); });
    });
}

void GlobalPromoter::publish(ArrayRef<Value *> Defined, InstructionList &Body) {
  for (Value *Variable : Defined) {
    if (!Captured.contains(Variable))
      continue;
    Value *Holder = M.createGlobal(Variable->Ty, Variable->Name);
    Holders[Variable] = Holder;
    Body.push_back(makeInstruction(Opcode::RefSet, {Holder, Variable}));
  }
}

void GlobalPromoter::publishIn(Block &Once) {
  InstructionList Body;
  publish(Once.Params, Body);
  for (Instruction &Inst : Once.Body) {
    auto Results = Inst.Results;
    if (Inst.Op == Opcode::RefNew && Captured.contains(Results[0]) &&
        Counts.isOnlyAccessed(Results[0])) {
      Value *Cell = M.createGlobal(Inst.Operands[0]->Ty, Results[0]->Name);
      Cells.add(Results[0], Cell);
      Body.push_back(makeInstruction(Opcode::RefSet, {Cell, Inst.Operands[0]}));
      continue;
    }
    Body.push_back(std::move(Inst));
    if (!Body.back().isTerminator())
      publish(Results, Body);
  }
  Once.Body = std::move(Body);
}

bool GlobalPromoter::run() {
  findCaptured();
  ControlFlow Flow(M.main());
  for (Block *Each : Flow.blocks())
    if (!Flow.isInLoop(Each))
      publishIn(*Each);
  Cells.apply(M);
  for (Function *Fn : Nested)
    for (std::unique_ptr<Block> &Each : Fn->Blocks)
      loadOnDemand(
          M, *Each, [&](Value *Use) { return Holders.contains(Use); },
          [&](Value *Use, Value *Copy) {
            return makeInstruction(Opcode::RefGet, Holders[Use], Copy);
          });
  return !Cells.empty() || !Holders.empty();
}

bool promoteGlobals(Module &M) { return GlobalPromoter(M).run(); }

} // namespace lockstep::ir
