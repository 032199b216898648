// Tail recursion modulo cons: turns `x :: f rest` into a loop.
//
// The loop builds each cell before the recursion, with a hole where the result
// belongs, and the next round fills the hole. The first hole is in a dummy
// cell, whose field is the answer at the end. Allocation is pure, so its order
// cannot be seen, and no other code can reach a cell before it is filled.
//
// A tail call to another function would have to come back and fill the hole, so
// a function that makes one is left alone.

#include "Passes.h"
#include "Product.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

namespace {

/// The field that receives the result of a recursive call.
struct Hole {
  unsigned Constructor;
  unsigned Index;

  bool operator==(const Hole &) const = default;
};

class InPlaceBuilder {
public:
  InPlaceBuilder(Module &M, Function &Fn) : M(M), Fn(Fn) {}
  bool run();

private:
  void findExits();
  std::optional<Hole> holeAtEnd(const Block &Exit) const;
  bool findRecursion();
  Instruction field(Opcode Op, ArrayRef<Value *> Operands,
                    ArrayRef<Value *> Results) const;
  void rewriteExit(Block &Exit, Value *Returned, Block *Header);

  Module &M;
  Function &Fn;
  /// What each block goes on to return, with nothing more to do.
  llvm::DenseMap<const Block *, Value *> Exits;
  llvm::DenseSet<const Block *> Recursive;
  std::optional<Hole> Place;
  Value *Dummy = nullptr;
  Value *Open = nullptr; ///< The cell whose hole the current round fills.
};

} // namespace

void InPlaceBuilder::findExits() {
  std::vector<Block *> Order = reversePostOrder(Fn);
  for (const Block *Each : llvm::reverse(Order)) {
    const Instruction &Last = Each->terminator();
    if (Last.Op == Opcode::Return)
      Exits[Each] = Last.Operands.front();
    if (Last.Op != Opcode::Jump)
      continue;
    const auto &[Next, Args] = Last.Edges.front();
    const auto *Param = llvm::find(Next->Params, Exits.lookup(Next));
    if (Next->Body.size() == 1 && Param != Next->Params.end())
      Exits[Each] = Args[Param - Next->Params.begin()];
  }
}

/// Moves the last call of \p Exit past what only builds the other fields.
static void delayCall(Block &Exit, const Value *Callee) {
  InstructionList &Body = Exit.Body;
  if (Body.size() < 4 || Body.end()[-2].Op != Opcode::Construct)
    return;
  Instruction *Cell = Body.end() - 2;
  Instruction *Call = Cell - 1;
  while (Call != Body.begin() &&
         llvm::is_contained({Opcode::Tuple, Opcode::Construct, Opcode::Project},
                            Call->Op))
    --Call;
  if (Call->Op == Opcode::Call && Call->callee() == Callee &&
      std::none_of(Call + 1, Cell, [&](const Instruction &Later) {
        return llvm::is_contained(Later.Operands, Call->result());
      }))
    std::rotate(Call, Call + 1, Cell);
}

/// Recognises a recursive call, a constructor around it, and the exit.
std::optional<Hole> InPlaceBuilder::holeAtEnd(const Block &Exit) const {
  if (Exit.Body.size() < 3)
    return std::nullopt;
  const Instruction &Call = Exit.Body.end()[-3];
  const Instruction &Cell = Exit.Body.end()[-2];
  if (Call.Op != Opcode::Call || Call.callee() != Fn.Self ||
      Cell.Op != Opcode::Construct || Cell.result() != Exits.lookup(&Exit) ||
      llvm::count(Cell.Operands, Call.result()) != 1)
    return std::nullopt;
  return Hole{Cell.Constructor,
              static_cast<unsigned>(llvm::find(Cell.Operands, Call.result()) -
                                    Cell.Operands.begin())};
}

/// Returns whether every recursive call can go. If one stayed, as in a walk
/// over a tree, each of its dummy cells would cost more than the loop saves.
bool InPlaceBuilder::findRecursion() {
  for (const std::unique_ptr<Block> &Each : Fn.Blocks) {
    if (Each->terminator().Op == Opcode::TailCall)
      return false;
    delayCall(*Each, Fn.Self);
    std::optional<Hole> Here = holeAtEnd(*Each);
    if (Here && Here == Place.value_or(*Here)) {
      Place = Here;
      Recursive.insert(Each.get());
    }
  }
  size_t Calls = 0;
  forEachInstruction(Fn, [&](const Instruction &Inst) {
    Calls += Inst.isCall() && Inst.callee() == Fn.Self;
  });
  return Place && Calls == Recursive.size();
}

Instruction InPlaceBuilder::field(Opcode Op, ArrayRef<Value *> Operands,
                                  ArrayRef<Value *> Results) const {
  Instruction Access = makeInstruction(Op, Operands, Results);
  Access.Constructor = Place->Constructor;
  Access.Index = Op == Opcode::ConstructOpen ? 0 : Place->Index;
  return Access;
}

void InPlaceBuilder::rewriteExit(Block &Exit, Value *Returned, Block *Header) {
  InstructionList &Body = Exit.Body;
  if (!Recursive.contains(&Exit)) {
    if (Exit.terminator().Op != Opcode::Return)
      return;
    Value *Answer = M.createVariable(Dummy->Ty);
    Body.back() = field(Opcode::Fill, {Open, Returned}, {});
    Body.push_back(field(Opcode::Payload, Dummy, Answer));
    Body.push_back(makeInstruction(Opcode::Return, Answer));
    return;
  }
  Body.pop_back();
  Instruction Cell = Body.pop_back_val();
  ValueList Args(Body.pop_back_val().args());
  Args.push_back(Returned);
  Cell.Op = Opcode::ConstructOpen;
  Cell.Operands[Place->Index] = M.undefined(Dummy->Ty);
  Body.push_back(std::move(Cell));
  Body.push_back(field(Opcode::Fill, {Open, Returned}, {}));
  Body.push_back(makeJump(Header, Args));
}

bool InPlaceBuilder::run() {
  ArrayRef<const Type *> Results = Fn.type()->results();
  if (Results.size() != 1 || !Results.front()->is(TypeKind::Sum))
    return false;
  findExits();
  if (!findRecursion())
    return false;

  Dummy = M.createVariable(Results.front(), "dummy");
  Open = M.createVariable(Results.front(), "open");
  Block *Header = &Fn.entry();
  for (std::unique_ptr<Block> &Each : Fn.Blocks)
    rewriteExit(*Each, Exits.lookup(Each.get()), Header);
  prependEntry(M, Fn);
  Header->Params.push_back(Open);
  ValueList Blanks;
  for (const Type *Field : Product{Dummy->Ty, Place->Constructor}.fields())
    Blanks.push_back(M.undefined(Field));
  InstructionList &Start = Fn.entry().Body;
  Start.back().Edges.front().Args.push_back(Dummy);
  Start.insert(Start.begin(), field(Opcode::ConstructOpen, Blanks, Dummy));
  sortBlocks(Fn);
  return true;
}

bool buildInPlace(Module &M) {
  bool Changed = false;
  for (Function *Fn : allFunctions(M))
    Changed |= InPlaceBuilder(M, *Fn).run();
  return Changed;
}

} // namespace lockstep::ir
