// Uses what is evident from the definitions of values, in one walk.
//
// It folds constants, takes fields straight from the instruction that built
// the object, and decides branches on known values. A block with one way in
// takes its arguments for its parameters, and joins the block that jumps to it.
// Each rewrite replaces a value with an equal one that dominates it, because
// tuples and sums are immutable.

#include "Fold.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

namespace {

/// What an instruction made a value from.
struct Origin {
  Opcode Op;
  unsigned Constructor;
  ValueList Operands;
};

/// The edges into a block that the walk has kept so far.
struct Entrance {
  unsigned Count = 0;
  Block *From = nullptr; ///< Where the last of them starts.
};

class Simplifier {
public:
  explicit Simplifier(Module &M) : M(M) {}
  void visit(Function &Fn);

  bool Changed = false;

private:
  const Origin *originOf(const Value *Which, Opcode Op) const;
  void replace(Value *From, Value *To);
  Value *knownResult(const Instruction &Inst);
  std::optional<unsigned> knownEdge(const Instruction &Branch) const;
  void simplifyBranch(Instruction &Branch);
  Block *absorb(Block &Next, Block &Only);
  void emit(Instruction &Inst, Block &Into);

  Module &M;
  Substitution Equal;
  llvm::DenseMap<const Value *, Origin> Origins;
};

} // namespace

const Origin *Simplifier::originOf(const Value *Which, Opcode Op) const {
  auto Found = Origins.find(Which);
  return Found != Origins.end() && Found->second.Op == Op ? &Found->second
                                                          : nullptr;
}

void Simplifier::replace(Value *From, Value *To) {
  if (To->is(ValueKind::Variable) && To->Name.empty())
    To->Name = From->Name;
  Equal.add(From, To);
  Changed = true;
}

Value *Simplifier::knownResult(const Instruction &Inst) {
  if (Inst.Op != Opcode::Project && Inst.Op != Opcode::Payload)
    return fold(Inst, M);
  const Origin *Built =
      originOf(Inst.Operands[0],
               Inst.Op == Opcode::Project ? Opcode::Tuple : Opcode::Construct);
  if (!Built || Built->Constructor != Inst.Constructor)
    return nullptr;
  return Built->Operands[Inst.Index];
}

std::optional<unsigned> Simplifier::knownEdge(const Instruction &Branch) const {
  const Value *Tested = Branch.Operands[0];
  if (Tested->is(ValueKind::Constant))
    return Tested->Number.isZero() ? 1 : 0;
  if (const Origin *Built = originOf(Tested, Opcode::Construct))
    return Built->Constructor;
  return std::nullopt;
}

void Simplifier::simplifyBranch(Instruction &Branch) {
  while (const Origin *Not = originOf(Branch.Operands[0], Opcode::BoolNot)) {
    Branch.Operands[0] = Not->Operands[0];
    std::swap(Branch.Edges[0], Branch.Edges[1]);
    Changed = true;
  }
  if (std::optional<unsigned> Taken = knownEdge(Branch)) {
    Branch = makeJump(Branch.Edges[*Taken].Target, Branch.Edges[*Taken].Args);
    Changed = true;
  }
}

/// \p Next has one edge into it, from \p Only. Returns where its code goes.
Block *Simplifier::absorb(Block &Next, Block &Only) {
  Instruction &Exit = Only.terminator();
  if (Exit.Op == Opcode::Try)
    return &Next;
  Edge &In = *llvm::find_if(
      Exit.Edges, [&](const Edge &Out) { return Out.Target == &Next; });
  for (auto [Param, Arg] : llvm::zip_equal(Next.Params, In.Args))
    replace(Param, Arg);
  Next.Params.clear();
  In.Args.clear();
  if (Exit.Op != Opcode::Jump)
    return &Next;
  Only.Body.pop_back();
  Changed = true;
  return &Only;
}

void Simplifier::emit(Instruction &Inst, Block &Into) {
  forEachUse(Inst, [&](Value *&Use) {
    Value *Simpler = Use->Ty->isUnit() ? M.unit() : Equal(Use);
    Changed |= std::exchange(Use, Simpler) != Simpler;
  });
  for (std::unique_ptr<Function> &Nested : Inst.Functions)
    visit(*Nested);
  if (Value *Known = knownResult(Inst))
    return replace(Inst.result(), Known);
  if (Inst.Op == Opcode::If || Inst.Op == Opcode::Match)
    simplifyBranch(Inst);
  if (Inst.Op == Opcode::Tuple || Inst.Op == Opcode::Construct ||
      Inst.Op == Opcode::BoolNot)
    Origins[Inst.result()] = {Inst.Op, Inst.Constructor, Inst.Operands};
  Into.Body.push_back(std::move(Inst));
}

void Simplifier::visit(Function &Fn) {
  ControlFlow Flow(Fn);
  llvm::DenseMap<const Block *, Entrance> Entrances;
  for (Block *Next : Flow.blocks()) {
    Entrance In = Entrances.lookup(Next);
    Block *Into = Next;
    // The walk has yet to see the edges that come back to a loop.
    if (Next != &Fn.entry() && !Flow.isLoopHeader(Next)) {
      if (In.Count == 0)
        continue;
      if (In.Count == 1)
        Into = absorb(*Next, *In.From);
    }
    for (Instruction &Inst : std::exchange(Next->Body, {}))
      emit(Inst, *Into);
    for (const Edge &Out : Into->terminator().Edges) {
      Entrance &Ahead = Entrances[Out.Target];
      Ahead = {Ahead.Count + 1, Into};
    }
  }
  sortBlocks(Fn);
  Changed |= markTailCalls(Fn);
}

bool simplify(Module &M) {
  Simplifier Walk(M);
  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    Walk.visit(*TopLevel);
  return Walk.Changed;
}

} // namespace lockstep::ir
