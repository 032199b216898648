#include "Versions.h"

#include "Layout.h"

namespace lockstep::codegen {

using ir::Block;
using ir::Opcode;
using ir::Value;

/// Inline arithmetic costs LLVM several times what a call does, and more than
/// linearly, so a function with more than this gives it up: first outside its
/// loops, then everywhere.
static constexpr size_t MostFastOperations = 2000;

/// Remembering every place where a value was tested would be quadratic.
static constexpr size_t MostFactsPerValue = 8;

Versions::Versions(const ir::Function &Fn, Scope Wanted)
    : Flow(Fn), Extent(Wanted) {
  size_t Operations = 0;
  size_t InLoops = 0;
  for (const Block *Each : Flow.blocks()) {
    size_t Here = llvm::count_if(Each->Body, ir::isArithmetic);
    Operations += Here;
    InLoops += Flow.isInLoop(Each) ? Here + Flow.isLoopHeader(Each) : 0;
    for (const Value *Param : Each->Params)
      Homes[Param] = Each;
    for (const ir::Instruction &Inst : Each->Body)
      for (const Value *Result : Inst.Results)
        Homes[Result] = Each;
  }
  if (Operations > MostFastOperations)
    Extent = std::min(Extent, Scope::Loops);
  if (InLoops > MostFastOperations)
    Extent = Scope::Nothing;
  for (const Block *Each : Flow.blocks())
    if (hasFast(Each) && Flow.isLoopHeader(Each))
      findAssumptions(Each);
}

bool Versions::hasFast(const Block *Which) const {
  return Extent == Scope::Everything ||
         (Extent == Scope::Loops && Flow.isInLoop(Which));
}

/// The blocks that reach a back edge to \p Header without passing it.
static llvm::SetVector<const Block *> loopOf(const Block *Header,
                                             const ir::ControlFlow &Flow) {
  llvm::SetVector<const Block *> Members;
  Members.insert(Header);
  for (size_t Next = 0; Next < Members.size(); ++Next)
    for (const Block *From : Flow.predecessors(Members[Next]))
      if (Flow.number(From) >= Flow.number(Header))
        Members.insert(From);
  return Members;
}

/// Arithmetic with a big constant is left to the runtime, so its other operand
/// may well be big. And to equal a small constant needs no test.
static bool needsSmallOperands(const ir::Instruction &Inst) {
  return isArithmetic(Inst) && llvm::none_of(Inst.Operands, [&](Value *Use) {
           return Use->is(ir::ValueKind::Constant) &&
                  (Inst.Op == Opcode::IntEq || !smallWord(Use->Number));
         });
}

void Versions::findAssumptions(const Block *Header) {
  auto ExistsOnEntry = [&](const Value *Use) {
    const Block *Home = Homes.lookup(Use);
    if (Home == Header)
      return llvm::is_contained(Header->Params, Use);
    return Home && Flow.dominates(Home, Header);
  };
  auto &Needed = Assumed[Header];
  for (const Block *Member : loopOf(Header, Flow))
    for (const ir::Instruction &Inst : Member->Body)
      if (needsSmallOperands(Inst))
        for (Value *Use : llvm::make_filter_range(Inst.Operands, ExistsOnEntry))
          Needed.insert(Use);
}

ArrayRef<Value *> Versions::assumed(const Block *Header) const {
  return Assumed.at(Header).getArrayRef();
}

void Versions::enter(const Block *Next) {
  Current = Next;
  if (Flow.isLoopHeader(Next)) {
    Roots[Next] = Next;
    for (const Value *Number : assumed(Next))
      learnSmall(Number);
    return;
  }
  ArrayRef<Block *> Before = Flow.predecessors(Next);
  const Block *Root = Before.empty() ? nullptr : Roots.lookup(Before.front());
  bool Agree = llvm::all_of(
      Before, [&](const Block *From) { return Roots.lookup(From) == Root; });
  Roots[Next] = Root && Agree ? Root : Next;
  for (const Value *Param : Next->Params)
    if (!Before.empty() && !ParamsMaybeBig.contains(Param))
      learnSmall(Param);
}

bool Versions::isSmall(const Value *Number) const {
  if (!Number->Ty->is(ir::TypeKind::Int))
    return false;
  if (!Number->is(ir::ValueKind::Variable))
    return smallWord(Number->Number).has_value();
  auto Known = Small.find(Number);
  return Known != Small.end() &&
         llvm::any_of(Known->second, [&](const Block *Where) {
           return Roots.at(Where) == Roots.at(Current) &&
                  Flow.dominates(Where, Current);
         });
}

void Versions::learnSmall(const Value *Number) {
  SmallVectorImpl<const Block *> &Places = Small[Number];
  if (Places.size() == MostFactsPerValue)
    Places.erase(Places.begin());
  Places.push_back(Current);
}

void Versions::follow(const ir::Edge &Out) {
  for (auto [Param, Arg] : llvm::zip_equal(Out.Target->Params, Out.Args))
    if (!isSmall(Arg))
      ParamsMaybeBig.insert(Param);
}

} // namespace lockstep::codegen
