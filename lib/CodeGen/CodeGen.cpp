#include "lockstep/CodeGen/CodeGen.h"

#include "Backend.h"
#include "FunctionEmitter.h"
#include "Parts.h"
#include "lockstep/IR/ControlFlow.h"
#include "lockstep/IR/Walk.h"
#include "lockstep/Support/Limits.h"

#include "llvm/IR/Verifier.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace lockstep::codegen {

static void beginFunction(Unit &Shared, llvm::Function &Code,
                          const ir::Function &Source) {
  Shared.G.SetInsertPoint(
      llvm::BasicBlock::Create(Code.getContext(), "entry", &Code));
  if (Shared.G.getIsFPConstrained())
    Code.addFnAttr(llvm::Attribute::StrictFP);
  if (Shared.Debug)
    Shared.Debug->beginFunction(Code, Source);
}

/// The C function through which the runtime calls the program.
static llvm::Function *defineStart(Unit &Shared, const ir::Function &Main) {
  Generator &G = Shared.G;
  llvm::Function *Start = llvm::Function::Create(
      llvm::FunctionType::get(G.getVoidTy(), /*isVarArg=*/false),
      llvm::GlobalValue::InternalLinkage, "program.start", G.module());
  Start->setDoesNotThrow();
  beginFunction(Shared, *Start, Main);
  llvm::Function *Code = Shared.Names.code(Main);
  Code->addFnAttr(llvm::Attribute::NoInline);
  Shared.Calls.call({Code, Main.type()}, {});
  Shared.Raised.catchFrom(Main.Self, [&](llvm::Value *Exception) {
    Shared.Raised.reportUncaught(Exception);
  });
  G.CreateRetVoid();
  return Start;
}

/// The program, and whatever only such functions name, in their tail calls.
static llvm::DenseSet<const ir::Function *> findRunOnce(const ir::Module &M) {
  llvm::DenseMap<const ir::Function *, size_t> Mentions;
  ir::forEachInstruction(M, [&](const ir::Instruction &Inst) {
    ir::forEachUse(Inst, [&](const ir::Value *Use) { ++Mentions[Use->Fn]; });
  });
  llvm::DenseSet<const ir::Function *> Once;
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions) {
    if (Mentions.lookup(Fn.get()) != 0)
      continue;
    Once.insert(Fn.get());
    for (const std::unique_ptr<ir::Block> &Each : Fn->Blocks)
      if (Each->terminator().Op == ir::Opcode::TailCall)
        --Mentions[Each->terminator().callee()->Fn];
  }
  return Once;
}

/// Whether optimising \p Fn would take longer than any one run of it could.
static bool isLongAndStraight(const ir::Function &Fn) {
  constexpr size_t Long = 500;
  ir::ControlFlow Flow(Fn);
  size_t Length = 0;
  for (const ir::Block *Each : Flow.blocks()) {
    if (Flow.isInLoop(Each))
      return false;
    Length += Each->Body.size();
  }
  return Length >= Long;
}

static void emitModule(const ir::Module &M, llvm::Module &Target,
                       const Options &How, Part &Which) {
  Unit Shared(M, Target);
  Shared.G.setIsFPConstrained(ir::setsRounding(M));
  if (How.DebugInfo)
    Shared.Debug.emplace(Shared.G, M, /*IsOptimised=*/How.Level != 0);
  llvm::DenseSet<const ir::Function *> RunOnce = findRunOnce(M);
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions) {
    // In a function that runs once, only the loops can be hot.
    Versions::Scope Fast = RunOnce.contains(Fn.get())
                               ? Versions::Scope::Loops
                               : Versions::Scope::Everything;
    bool IsPlain = staysPlain(*Fn, How.Level);
    if (How.Level == 0 || IsPlain)
      Fast = Versions::Scope::Nothing;
    llvm::Function &Code = *Shared.Names.code(*Fn);
    beginFunction(Shared, Code, *Fn);
    emitFunction(Shared, *Fn, Fast);
    llvm::EliminateUnreachableBlocks(Code);
    if (IsPlain || (RunOnce.contains(Fn.get()) && isLongAndStraight(*Fn)))
      leaveUnoptimised(Code);
    // An invalid function stays in every part, so that the first reports it.
    if (IsPlain && !(How.Verify && llvm::verifyFunction(Code)))
      Which.deal(Code);
  }
  Shared.Names.defineEntryPoints(
      [&](llvm::Function &Entry, const ir::Function &Fn) {
        beginFunction(Shared, Entry, Fn);
      });
  Shared.Names.describeProgram(M, defineStart(Shared, M.main()));
  Shared.Raised.defineUncaught(
      [&](llvm::Function &Code) { beginFunction(Shared, Code, M.main()); });
  if (Shared.Debug)
    Shared.Debug->finish();
}

static bool isValid(const llvm::Module &Target, Diagnostics &Report) {
  std::string Why;
  llvm::raw_string_ostream Out(Why);
  if (!llvm::verifyModule(Target, &Out))
    return true;
  Report
      .fail(ExitStatus::Bug,
            "the LLVM IR is invalid, which is a bug in Lockstep")
      .note(Why);
  return false;
}

static bool compilePart(const ir::Module &M, const Options &How, Part Which,
                        llvm::raw_pwrite_stream &Out, Diagnostics &Report) {
  if (std::string Why = findUnrepresentable(M); !Why.empty()) {
    Report.fail(ExitStatus::Limit, Why);
    return false;
  }
  std::unique_ptr<llvm::TargetMachine> Machine = createTarget(How, Report);
  if (!Machine)
    return false;
  if (Which.isPlain())
    Machine->setOptLevel(llvm::CodeGenOptLevel::None);
  llvm::LLVMContext Context;
  Context.setDiscardValueNames(How.Form == OutputForm::Object);
  llvm::Module Target("program", Context);
  Target.setTargetTriple(Machine->getTargetTriple().str());
  Target.setDataLayout(Machine->createDataLayout());
  Target.setPICLevel(llvm::PICLevel::BigPIC);
  Target.setPIELevel(llvm::PIELevel::Large);

  emitModule(M, Target, How, Which);
  if (How.Verify && !isValid(Target, Report))
    return false;
  Which.keepOwn(Target);
  optimise(Target, *Machine, How.Level);
  writeModule(Target, *Machine, How.Form, Out);
  return true;
}

bool compile(const ir::Module &M, const Options &How,
             llvm::raw_pwrite_stream &Out, Diagnostics &Report) {
  return compilePart(M, How, Part(), Out, Report);
}

std::vector<std::string> compileInParts(const ir::Module &M, const Options &How,
                                        Diagnostics &Report) {
  std::vector<Part> Parts = Part::divide(M, How.Level);
  size_t Count = Parts.size();
  std::vector<std::string> Objects(Count);
  // All parts meet the same errors, so the first speaks for them.
  std::vector<Diagnostics> Unheard(Count);
  runInParallel(Count, [&](size_t Index) {
    llvm::SmallString<0> Bytes;
    llvm::raw_svector_ostream Out(Bytes);
    compilePart(M, How, Parts[Index], Out,
                Index == 0 ? Report : Unheard[Index]);
    Objects[Index] = Bytes.str();
  });
  if (Report.hasErrors())
    return {};
  return Objects;
}

} // namespace lockstep::codegen
