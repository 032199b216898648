// Passes the fields of a tuple or a constructor instead of the object.
//
// Each caller or predecessor takes the object apart and the receiver puts it
// together again, which is legal because it is immutable and has no identity.
// `simplify` then cancels those against the neighbouring instructions. It pays
// in two cases:
//
// - Every argument has just been built, with one and the same constructor.
// - Some argument is a tuple that has just been built, and the receiver only
//   takes it apart, or hands it to others that do.

#include "Census.h"
#include "Junction.h"
#include "Passes.h"
#include "Product.h"
#include "Rewrite.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

namespace {

using Shapes = llvm::DenseMap<const Value *, Product>;
using Links = llvm::DenseMap<const Value *, SmallVector<const Value *, 2>>;
using ValueSet = llvm::DenseSet<const Value *>;

class Chooser {
public:
  explicit Chooser(Module &M);
  /// The parameters to flatten.
  Shapes choose();

private:
  void spreadShapes();
  ValueSet findMixed() const;
  ValueSet findNeededWhole() const;

  Module &M;
  /// What was built, and then the parameters that it can reach.
  Shapes Reached;
  Links Arguments; ///< Of each parameter.
  Links Receivers; ///< The parameters that each value is passed to.
};

} // namespace

/// \p Start, and all that it leads to.
static ValueSet closeOver(std::vector<const Value *> Start, const Links &Next) {
  ValueSet Found;
  while (!Start.empty()) {
    const Value *Each = Start.back();
    Start.pop_back();
    if (Found.insert(Each).second)
      llvm::append_range(Start, Next.lookup(Each));
  }
  return Found;
}

Chooser::Chooser(Module &M) : M(M), Reached(findProducts(M)) {
  for (const Junction &At : findJunctions(M)) {
    for (auto [Index, Param] : llvm::enumerate(At.params())) {
      if (!Param->Ty->is(TypeKind::Tuple) && !Param->Ty->is(TypeKind::Sum))
        continue;
      for (const Arrival &From : At.Arrivals) {
        Arguments[Param].push_back(From[Index]);
        Receivers[From[Index]].push_back(Param);
      }
    }
  }
}

/// Where shapes differ either may win, and findMixed finds the other.
void Chooser::spreadShapes() {
  std::vector<const Value *> Pending;
  llvm::append_range(Pending, llvm::make_first_range(Reached));
  while (!Pending.empty()) {
    const Value *Source = Pending.back();
    Pending.pop_back();
    Product Shape = Reached.at(Source);
    for (const Value *Param : Receivers.lookup(Source))
      if (Reached.try_emplace(Param, Shape).second)
        Pending.push_back(Param);
  }
}

/// The parameters that can receive something else than their shape, just built.
ValueSet Chooser::findMixed() const {
  std::vector<const Value *> Mixed;
  for (const auto &[Param, Args] : Arguments)
    for (const Value *Arg : Args)
      if (Reached.lookup(Arg) != Reached.lookup(Param))
        Mixed.push_back(Param);
  return closeOver(std::move(Mixed), Receivers);
}

ValueSet Chooser::findNeededWhole() const {
  Census Counts(M);
  std::vector<const Value *> Whole;
  for (const Value *Param : llvm::make_first_range(Arguments))
    if (Counts.uses(Param) !=
        Counts.projections(Param) + Receivers.lookup(Param).size())
      Whole.push_back(Param);
  return closeOver(std::move(Whole), Arguments);
}

Shapes Chooser::choose() {
  spreadShapes();
  ValueSet Mixed = findMixed();
  ValueSet NeededWhole = findNeededWhole();
  Shapes Chosen;
  for (const auto &[Param, Shape] : Reached) {
    bool IsOnlyOpened =
        Param->Ty->is(TypeKind::Tuple) && !NeededWhole.contains(Param);
    if (Arguments.contains(Param) && Shape.isNarrow() &&
        (!Mixed.contains(Param) || IsOnlyOpened))
      Chosen[Param] = Shape;
  }
  return Chosen;
}

/// Rewrites the arguments for \p Target, which start at \p First in \p List.
static void sendFields(const Block &Target, ValueList &List, unsigned First,
                       const Shapes &Chosen, InstructionList &Body, Module &M) {
  ValueList Sent(ArrayRef(List).take_front(First));
  for (auto [Index, Param] : llvm::enumerate(Target.Params)) {
    Value *Arg = List[First + Index];
    if (auto Found = Chosen.find(Param); Found != Chosen.end())
      Sent.append(Found->second.disassemble(M, Arg, Body));
    else
      Sent.push_back(Arg);
  }
  List = std::move(Sent);
}

static void receiveFields(Block &Target, const Shapes &Chosen, Module &M) {
  InstructionList Body;
  for (Value *Param : std::exchange(Target.Params, {})) {
    auto Found = Chosen.find(Param);
    if (Found == Chosen.end()) {
      Target.Params.push_back(Param);
      continue;
    }
    ValueList Fields = freshVariables(M, Found->second.fields());
    Target.Params.append(Fields);
    Body.push_back(Found->second.assemble(Param, Fields));
  }
  prepend(Target, std::move(Body));
}

bool flattenParams(Module &M) {
  Shapes Chosen = Chooser(M).choose();
  if (Chosen.empty())
    return false;
  std::vector<Function *> Functions = allFunctions(M);
  for (Function *Fn : Functions)
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &Body) {
      if (Inst.isCall() && Inst.callee()->Fn)
        sendFields(Inst.callee()->Fn->entry(), Inst.Operands, 1, Chosen, Body,
                   M);
      for (Edge &Out : Inst.Edges)
        sendFields(*Out.Target, Out.Args, 0, Chosen, Body, M);
      return true;
    });
  for (Function *Fn : Functions) {
    for (std::unique_ptr<Block> &Each : Fn->Blocks)
      receiveFields(*Each, Chosen, M);
    updateType(M, *Fn);
  }
  return true;
}

} // namespace lockstep::ir
