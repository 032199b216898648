// Prepares recursive higher-order functions, such as `map`, for inlining.
//
// When a function passes a function parameter on to itself unchanged, the
// recursion moves into an inner function that has it as a free variable:
//
//   map(f, xs) = ... map(f, rest) ...
//   map(f, xs) = define go(xs) = ... go(rest) ...; go(xs)
//
// The outer function is then not recursive. Each caller that inlines it gets a
// copy of the recursion in which `f` is known.

#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/SmallBitVector.h"

namespace lockstep::ir {

static bool callsItself(const Instruction &Inst, const Function &Fn) {
  return Inst.isCall() && Inst.callee() == Fn.Self;
}

/// None are set unless \p Fn calls itself, and mentions itself in no other way.
static llvm::SmallBitVector findFixedParams(const Function &Fn) {
  ArrayRef<Value *> Params = Fn.params();
  llvm::SmallBitVector Fixed(Params.size());
  for (auto [Index, Param] : llvm::enumerate(Params))
    Fixed[Index] = Param->Ty->is(TypeKind::Function);
  if (Fixed.none())
    return Fixed;
  bool IsRecursive = false;
  forEachInstructionWithin(Fn, [&](const Instruction &Inst) {
    forEachUse(Inst, [&](Value *const &Use) {
      if (Use == Fn.Self && !isCallee(Inst, Use))
        Fixed.reset();
    });
    if (!callsItself(Inst, Fn))
      return;
    IsRecursive = true;
    for (auto [Index, Arg] : llvm::enumerate(Inst.args()))
      if (Arg != Params[Index])
        Fixed.reset(Index);
  });
  return IsRecursive ? Fixed : Fixed.reset();
}

static ValueList without(const llvm::SmallBitVector &Fixed,
                         ArrayRef<Value *> Values) {
  ValueList Varying;
  for (auto [Index, Each] : llvm::enumerate(Values))
    if (!Fixed[Index])
      Varying.push_back(Each);
  return Varying;
}

static void moveRecursionInside(Function &Fn, const llvm::SmallBitVector &Fixed,
                                Module &M) {
  ValueList Params(Fn.params());
  std::unique_ptr<Function> Inner = takeBody(M, Fn);
  Inner->entry().Params = without(Fixed, Params);
  updateType(M, *Inner);
  forEachInstructionWithin(*Inner, [&](Instruction &Inst) {
    if (!callsItself(Inst, Fn))
      return;
    Inst.Operands = without(Fixed, Inst.args());
    Inst.Operands.insert(Inst.Operands.begin(), Inner->Self);
  });

  Block *Entry = Fn.addBlock();
  Entry->Params = freshVariables(M, Params);
  for (unsigned Index : Fixed.set_bits())
    Entry->Params[Index] = Params[Index];
  Value *Name = Inner->Self;
  Entry->Body.push_back(makeDefine(std::move(Inner)));
  Entry->Body.push_back(makeTailCall(Name, without(Fixed, Entry->Params)));
}

bool specialise(Module &M) {
  bool Changed = false;
  for (Function *Fn : allFunctions(M)) {
    llvm::SmallBitVector Fixed = findFixedParams(*Fn);
    if (Fixed.none())
      continue;
    moveRecursionInside(*Fn, Fixed, M);
    Changed = true;
  }
  return Changed;
}

} // namespace lockstep::ir
