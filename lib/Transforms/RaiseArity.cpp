// Passes two arguments at once to curried functions that are not known.
//
// Suppose that every function of type fn(A) -> fn(B) -> R that is used as a
// value does nothing but return a lambda. A call with A then has no effect, and
// can wait for B. So the type becomes fn(A, B) -> R throughout the program, and
// each call with A alone becomes a lambda that makes the whole call. Inlining
// removes that lambda where B follows at once.

#include "Census.h"
#include "Passes.h"
#include "Retype.h"
#include "Rewrite.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

using TypeSet = llvm::DenseSet<const Type *>;

/// The types of unknown functions whose result is called once, and no more.
static TypeSet findCurriedCalls(Module &M, const Census &Counts) {
  llvm::DenseMap<const Value *, const Type *> Sources;
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (!Inst.isCall() || Inst.callee()->Fn)
      return;
    const Value *Result = receiverOf(Inst);
    if (Result && Result->Ty->is(TypeKind::Function) &&
        Counts.uses(Result) == 1)
      Sources[Result] = Inst.callee()->Ty;
  });
  TypeSet Found;
  if (!Sources.empty())
    forEachInstruction(M, [&](const Instruction &Inst) {
      if (Inst.isCall() && Sources.contains(Inst.callee()))
        Found.insert(Sources[Inst.callee()]);
    });
  return Found;
}

static TypeSet chooseTypes(Module &M, const Census &Counts) {
  TypeSet Chosen = findCurriedCalls(M, Counts);
  if (Chosen.empty())
    return Chosen;
  for (const Function *Fn : allFunctions(M))
    if (!Counts.isOnlyCalled(Fn->Self) && !returnedLambda(*Fn))
      Chosen.erase(Fn->type());
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (Inst.Op == Opcode::Closure || Inst.Op == Opcode::OnUncaught)
      Chosen.erase(Inst.callee()->Ty);
    if (Inst.Op == Opcode::Closure)
      Chosen.erase(Inst.result()->Ty);
  });
  // The later stages of a longer chain wait for another run.
  for (const Type *Outer :
       SmallVector<const Type *>(Chosen.begin(), Chosen.end()))
    Chosen.erase(Outer->results().front());
  return Chosen;
}

/// Appends to \p Body the lambda that stands for \p Call, and what passes it
/// on.
static void postpone(Instruction &Call, InstructionList &Body,
                     Substitution &Renaming, Module &M) {
  std::unique_ptr<Function> Lambda =
      M.createFunction(Call.callee()->Ty->results().front(), "partial");
  Lambda->Where = Call.Where;
  Block *Entry = Lambda->addBlock();
  Entry->Params = freshVariables(M, Lambda->type()->params());
  Entry->Body.push_back(makeTailCall(Call.callee(), Call.args()));
  Entry->terminator().Operands.append(Entry->Params);

  Value *Name = Lambda->Self;
  Body.push_back(makeDefine(std::move(Lambda)));
  if (Call.Op == Opcode::TailCall)
    Body.push_back(makeInstruction(Opcode::Return, Name));
  else
    Renaming.add(Call.result(), Name);
  if (Call.Op == Opcode::Try)
    Body.push_back(makeJump(Call.Edges[0].Target, Call.Edges[0].Args));
}

static void absorbLambda(Function &Fn, Module &M) {
  Function &Lambda = *returnedLambda(Fn);
  ValueList &Params = Lambda.entry().Params;
  Params.insert(Params.begin(), Fn.params().begin(), Fn.params().end());
  Fn.Self->Ty = M.Types.function(typesOf(Params), Lambda.type()->results());
  Fn.Blocks = std::exchange(Lambda.Blocks, {});
}

bool raiseArity(Module &M) {
  Census Counts(M);
  TypeSet Chosen = chooseTypes(M, Counts);
  if (Chosen.empty())
    return false;
  auto Changes = [&](const Value *Callee) {
    return Chosen.contains(Callee->Ty) && !Counts.isOnlyCalled(Callee);
  };
  std::vector<Function *> Functions = allFunctions(M);
  Substitution Renaming;
  for (Function *Fn : Functions)
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &Body) {
      bool Stays = !Inst.isCall() || !Changes(Inst.callee());
      if (!Stays)
        postpone(Inst, Body, Renaming, M);
      return Stays;
    });
  Renaming.apply(M);
  std::erase_if(Functions,
                [&](const Function *Fn) { return !Changes(Fn->Self); });
  for (Function *Fn : Functions)
    absorbLambda(*Fn, M);
  removeUnreachableBlocks(M);

  retype(M, [&](const Type *Outer) -> const Type * {
    if (!Chosen.contains(Outer))
      return nullptr;
    const Type *Inner = Outer->results().front();
    SmallVector<const Type *> Params(Outer->params());
    llvm::append_range(Params, Inner->params());
    return M.Types.function(Params, Inner->results());
  });
  return true;
}

} // namespace lockstep::ir
