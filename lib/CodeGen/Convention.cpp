#include "Convention.h"

#include "lockstep/IR/Walk.h"

namespace lockstep::codegen {

static constexpr auto NoCalleeSaves = llvm::CallingConv::PreserveNone;
static constexpr Region ExcessRegion = {"excess"};

// With the closure, nine words leave a register free for an indirect jump.
static constexpr unsigned ArgumentWords = 9;
static constexpr unsigned ArgumentReals = 8;
static constexpr unsigned ResultWords = 3;
static constexpr unsigned ResultReals = 2;

static bool isReal(const ir::Type *Ty) { return Ty->is(ir::TypeKind::Real); }

Convention::Registers Convention::registersFor(ArrayRef<const ir::Type *> Types,
                                               Registers Available) {
  unsigned Reals = llvm::count_if(Types, isReal);
  unsigned Words = Types.size() - Reals;
  return {std::min(Words, Available.Words), std::min(Reals, Available.Reals)};
}

Convention::Convention(Generator &G, const ir::Module &M) : G(G) {
  size_t Longest = 0;
  auto Allow = [&](const ir::Type *Ty) {
    Registers Used = registersFor(Ty->params(), {ArgumentWords, ArgumentReals});
    Arguments.Words = std::max(Arguments.Words, Used.Words);
    Arguments.Reals = std::max(Arguments.Reals, Used.Reals);
    Longest = std::max({Longest, Ty->params().size(), Ty->results().size()});
  };
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions)
    Allow(Fn->type());
  ir::forEachInstruction(M, [&](const ir::Instruction &Inst) {
    if (Inst.isCall() || Inst.Op == ir::Opcode::OnUncaught)
      Allow(Inst.callee()->Ty);
  });
  Excess =
      G.createZeroed(llvm::ArrayType::get(G.getInt64Ty(), Longest), "excess");
}

SmallVector<llvm::Type *> Convention::typesOf(Registers Used) {
  SmallVector<llvm::Type *> Types(Used.Words, G.getInt64Ty());
  Types.append(Used.Reals, G.getDoubleTy());
  return Types;
}

llvm::FunctionType *Convention::prototype(const ir::Type *Ty) {
  SmallVector<llvm::Type *> Results =
      typesOf(registersFor(Ty->results(), {ResultWords, ResultReals}));
  llvm::Type *Result = G.getVoidTy();
  if (Results.size() == 1)
    Result = Results.front();
  else if (!Results.empty())
    Result = llvm::StructType::get(G.getContext(), Results);
  return llvm::FunctionType::get(
      Result, typesOf({1 + Arguments.Words, Arguments.Reals}),
      /*isVarArg=*/false);
}

llvm::Function *Convention::declare(const ir::Type *Ty, const Twine &Name) {
  llvm::Function *Fn = llvm::Function::Create(
      prototype(Ty), llvm::GlobalValue::InternalLinkage, Name, G.module());
  Fn->setCallingConv(NoCalleeSaves);
  Fn->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  Fn->setDoesNotThrow();
  // A large frame must not step over the guard below the stack.
  Fn->addFnAttr("probe-stack", "inline-asm");
  return Fn;
}

llvm::Value *Convention::excess(unsigned Index) {
  return G.offset(Excess, Index * sizeof(runtime::Word));
}

/// The contents of each register. Stores what does not fit.
Convention::Values Convention::place(ArrayRef<llvm::Value *> Sent,
                                     Registers Used) {
  Values Placed;
  for (llvm::Type *Ty : typesOf(Used))
    Placed.push_back(llvm::PoisonValue::get(Ty));
  Registers Next;
  for (auto [Index, Each] : llvm::enumerate(Sent)) {
    bool IsReal = Each->getType()->isDoubleTy();
    if (IsReal && Next.Reals < Used.Reals)
      Placed[Used.Words + Next.Reals++] = Each;
    else if (!IsReal && Next.Words < Used.Words)
      Placed[Next.Words++] = G.toWord(Each);
    else
      G.store(G.toWord(Each), excess(Index), ExcessRegion);
  }
  return Placed;
}

/// The inverse of `place`.
Convention::Values
Convention::collect(ArrayRef<const ir::Type *> Types, Registers Used,
                    function_ref<llvm::Value *(unsigned)> Register) {
  Values Received;
  Registers Next;
  for (auto [Index, Ty] : llvm::enumerate(Types)) {
    if (isReal(Ty) && Next.Reals < Used.Reals)
      Received.push_back(Register(Used.Words + Next.Reals++));
    else if (!isReal(Ty) && Next.Words < Used.Words)
      Received.push_back(G.fromWord(Register(Next.Words++), Ty));
    else
      Received.push_back(
          G.fromWord(G.loadWord(excess(Index), ExcessRegion), Ty));
  }
  return Received;
}

Convention::Values Convention::receive(llvm::Function &Fn,
                                       ArrayRef<const ir::Type *> Params) {
  return collect(Params, Arguments,
                 [&](unsigned Index) { return Fn.getArg(1 + Index); });
}

llvm::CallInst *Convention::emitCall(const Callee &Target,
                                     ArrayRef<llvm::Value *> Args) {
  Values Placed = place(Args, Arguments);
  Placed.insert(Placed.begin(), Target.Closure
                                    ? Target.Closure
                                    : llvm::PoisonValue::get(G.getInt64Ty()));
  llvm::CallInst *Call =
      G.CreateCall(prototype(Target.Ty), Target.Code, Placed);
  Call->setCallingConv(NoCalleeSaves);
  Call->setDoesNotThrow();
  return Call;
}

Convention::Values Convention::call(const Callee &Target,
                                    ArrayRef<llvm::Value *> Args) {
  llvm::Value *Call = emitCall(Target, Args);
  return collect(Target.Ty->results(),
                 registersFor(Target.Ty->results(), {ResultWords, ResultReals}),
                 [&](unsigned Index) {
                   return Call->getType()->isStructTy()
                              ? G.CreateExtractValue(Call, Index)
                              : Call;
                 });
}

void Convention::tailCall(const Callee &Target, ArrayRef<llvm::Value *> Args) {
  llvm::CallInst *Call = emitCall(Target, Args);
  Call->setTailCallKind(llvm::CallInst::TCK_MustTail);
  G.CreateRet(Call->getType()->isVoidTy() ? nullptr : Call);
}

void Convention::returnValues(const ir::Type *Ty,
                              ArrayRef<llvm::Value *> Results) {
  Values Placed =
      place(Results, registersFor(Ty->results(), {ResultWords, ResultReals}));
  if (Placed.size() > 1)
    G.CreateAggregateRet(Placed.data(), Placed.size());
  else
    G.CreateRet(Placed.empty() ? nullptr : Placed.front());
}

void Convention::returnAbruptly() {
  llvm::Type *Ty = G.getCurrentFunctionReturnType();
  G.CreateRet(Ty->isVoidTy() ? nullptr : llvm::PoisonValue::get(Ty));
}

} // namespace lockstep::codegen
