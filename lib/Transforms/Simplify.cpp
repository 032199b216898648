// Uses what is evident from the definitions of values, in one walk.
//
// It folds constants, takes fields straight from the instruction that built
// the object, reuses the result of an equal pure instruction, and decides
// branches on values that are known or have been tested. A block with one way
// in takes its arguments for its parameters, and joins the block that jumps to
// it. Each rewrite replaces a value with an equal one that dominates it,
// because tuples and sums are immutable.

#include "Fold.h"
#include "Origins.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

namespace {

/// The edges into a block that the walk has kept so far.
struct Entrance {
  unsigned Count = 0;
  Block *From = nullptr; ///< Where the last of them starts.
};

/// Something learned in a block, which holds in those that it dominates.
template <typename Key, typename Fact> class Learned {
public:
  explicit Learned(const ControlFlow &Flow) : Flow(Flow) {}

  void add(const Key &About, const Block *Where, Fact Holds) {
    auto &Recent = Facts[About];
    // Remembering every one would be quadratic.
    if (Recent.size() == 8)
      Recent.erase(Recent.begin() + 4);
    Recent.emplace_back(Where, Holds);
  }
  std::optional<Fact> find(const Key &About, const Block *At) const {
    if (auto Found = Facts.find(About); Found != Facts.end())
      for (auto [Where, Holds] : Found->second)
        if (Flow.dominates(Where, At))
          return Holds;
    return std::nullopt;
  }

private:
  const ControlFlow &Flow;
  llvm::DenseMap<Key, SmallVector<std::pair<const Block *, Fact>, 1>> Facts;
};

/// The opcode, constructor, index, operands and result type of an instruction.
using Expression = std::tuple<unsigned, unsigned, unsigned, const Value *,
                              const Value *, const Type *>;

/// What the walks of all functions share.
struct Knowledge {
  Module &M;
  Substitution Equal;
  Origins Made;
  bool Changed = false;
};

class Simplifier {
public:
  Simplifier(Knowledge &Known, Function &Fn)
      : Known(Known), Fn(Fn), Flow(Fn), Results(Flow), EdgesTaken(Flow) {}
  void run();

private:
  void replace(Value *From, Value *To);
  Value *earlierResult(const Instruction &Inst);
  std::optional<unsigned> knownEdge(const Instruction &Branch) const;
  void simplifyBranch(Instruction &Branch);
  Block *absorb(Block &Next, Block &Only);
  void emit(Instruction &Inst, Block &Into);

  Knowledge &Known;
  Function &Fn;
  ControlFlow Flow;
  const Block *Current = nullptr;
  // A nested function starts afresh, so that it captures nothing more.
  Learned<Expression, Value *> Results;
  Learned<const Value *, unsigned> EdgesTaken;
};

} // namespace

void Simplifier::replace(Value *From, Value *To) {
  if (To->is(ValueKind::Variable) && To->Name.empty())
    To->Name = From->Name;
  Known.Equal.add(From, To);
  Known.Changed = true;
}

/// Sharing an object would keep it alive for longer, and what reals give may
/// depend on the rounding mode.
static bool isWorthSharing(const Instruction &Inst) {
  StringRef Signature = info(Inst.Op).Signature;
  if (Signature.empty())
    return llvm::is_contained(
        {Opcode::Project, Opcode::Payload, Opcode::ExnIs, Opcode::ArrayLength},
        Inst.Op);
  return info(Inst.Op).Does == Effect::Pure && !Inst.Operands.empty() &&
         !Signature.contains('r');
}

Value *Simplifier::earlierResult(const Instruction &Inst) {
  if (!isWorthSharing(Inst))
    return nullptr;
  Expression Key = {
      static_cast<unsigned>(Inst.Op), Inst.Constructor,     Inst.Index,
      Inst.Operands.front(),          Inst.Operands.back(), Inst.result()->Ty};
  if (std::optional<Value *> Earlier = Results.find(Key, Current))
    return *Earlier;
  Results.add(Key, Current, Inst.result());
  return nullptr;
}

std::optional<unsigned> Simplifier::knownEdge(const Instruction &Branch) const {
  const Value *Tested = Branch.Operands[0];
  if (Tested->is(ValueKind::Constant))
    return Tested->Number.isZero() ? 1 : 0;
  if (const auto *Built = Known.Made.find(Tested, Opcode::Construct))
    return Built->Constructor;
  auto IsAsFirst = [&](const Edge &Out) {
    return Out.Target == Branch.Edges[0].Target &&
           Out.Args == Branch.Edges[0].Args;
  };
  if (!Branch.Edges.empty() && llvm::all_of(Branch.Edges, IsAsFirst))
    return 0;
  return EdgesTaken.find(Tested, Current);
}

void Simplifier::simplifyBranch(Instruction &Branch) {
  while (const auto *Not =
             Known.Made.find(Branch.Operands[0], Opcode::BoolNot)) {
    Branch.Operands[0] = Not->Operands[0];
    std::swap(Branch.Edges[0], Branch.Edges[1]);
    Known.Changed = true;
  }
  if (std::optional<unsigned> Taken = knownEdge(Branch)) {
    Branch = makeJump(Branch.Edges[*Taken].Target, Branch.Edges[*Taken].Args);
    Known.Changed = true;
  }
}

/// \p Next has one edge into it, from \p Only. Returns where its code goes.
Block *Simplifier::absorb(Block &Next, Block &Only) {
  Instruction &Exit = Only.terminator();
  if (Exit.Op == Opcode::Try)
    return &Next;
  auto In = llvm::find_if(Exit.Edges,
                          [&](const Edge &Out) { return Out.Target == &Next; });
  for (auto [Param, Arg] : llvm::zip_equal(Next.Params, In->Args))
    replace(Param, Arg);
  Next.Params.clear();
  In->Args.clear();
  if (Exit.Op != Opcode::Jump) {
    EdgesTaken.add(Exit.Operands[0], &Next, In - Exit.Edges.begin());
    return &Next;
  }
  Only.Body.pop_back();
  Known.Changed = true;
  return &Only;
}

void Simplifier::emit(Instruction &Inst, Block &Into) {
  forEachUse(Inst, [&](Value *&Use) {
    Value *Simpler = Use->Ty->isUnit() ? Known.M.unit() : Known.Equal(Use);
    Known.Changed |= std::exchange(Use, Simpler) != Simpler;
  });
  for (std::unique_ptr<Function> &Nested : Inst.Functions)
    Simplifier(Known, *Nested).run();
  if (Inst.Op == Opcode::ExnAt || Inst.Op == Opcode::ExnIs ||
      Inst.Op == Opcode::ExnPayload)
    Inst.Operands[0] = Known.Made.withoutPlace(Inst.Operands[0]);
  Value *Result = Known.Made.knownResult(Inst, Known.M);
  if (!Result)
    Result = fold(Inst, Known.M);
  if (!Result)
    Result = earlierResult(Inst);
  if (Result)
    return replace(Inst.result(), Result);
  if (Inst.Op == Opcode::If || Inst.Op == Opcode::Match)
    simplifyBranch(Inst);
  Known.Made.note(Inst);
  Into.Body.push_back(std::move(Inst));
}

void Simplifier::run() {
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
    Current = Next;
    for (Instruction &Inst : std::exchange(Next->Body, {}))
      emit(Inst, *Into);
    for (const Edge &Out : Into->terminator().Edges) {
      Entrance &Ahead = Entrances[Out.Target];
      Ahead = {Ahead.Count + 1, Into};
    }
  }
  sortBlocks(Fn);
  Known.Changed |= markTailCalls(Fn);
}

bool simplify(Module &M) {
  Knowledge Known{M};
  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    Simplifier(Known, *TopLevel).run();
  return Known.Changed;
}

} // namespace lockstep::ir
