#include "Backend.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Utils/Mem2Reg.h"

#include <mutex>

namespace lockstep::codegen {

static std::string featuresOfThisProcessor() {
  llvm::SubtargetFeatures Features;
  for (const auto &[Name, IsPresent] : llvm::sys::getHostCPUFeatures())
    Features.AddFeature(Name, IsPresent);
  return Features.getString();
}

std::unique_ptr<llvm::TargetMachine> createTarget(const Options &How,
                                                  Diagnostics &Report) {
  static std::once_flag Initialised;
  std::call_once(Initialised, [] {
    llvm::InitializeNativeTarget();
    llvm::InitializeNativeTargetAsmPrinter();
    llvm::InitializeNativeTargetAsmParser();
  });
  std::string Triple = llvm::sys::getProcessTriple();
  std::string Why;
  const llvm::Target *Found = llvm::TargetRegistry::lookupTarget(Triple, Why);
  if (!Found) {
    Report.fail(ExitStatus::Usage, "cannot generate code here: " + Why);
    return nullptr;
  }
  return std::unique_ptr<llvm::TargetMachine>(Found->createTargetMachine(
      Triple, How.UsesThisProcessor ? llvm::sys::getHostCPUName() : "generic",
      How.UsesThisProcessor ? featuresOfThisProcessor() : "",
      llvm::TargetOptions(), llvm::Reloc::PIC_, /*CM=*/std::nullopt,
      *llvm::CodeGenOpt::getLevel(How.Level)));
}

/// The typed IR's passes have done the work across functions, so these look at
/// one function at a time. LLVM's default pipeline gives code no faster, and in
/// LLVM 19 its `tailcallelim` and `deadargelim` can break a `musttail` call.
static StringRef pipelineFor(unsigned Level) {
  if (Level == 0)
    return "function(mem2reg)";
  if (Level == 1)
    return "function(mem2reg,simplifycfg,early-cse<memssa>,"
           "instcombine<no-verify-fixpoint>,simplifycfg)";
  return "function(mem2reg,simplifycfg,early-cse<memssa>,"
         "instcombine<no-verify-fixpoint>,jump-threading,"
         "correlated-propagation,simplifycfg,constraint-elimination,"
         "loop-mssa(loop-rotate,licm),loop(indvars,loop-unroll-full),gvn,"
         "correlated-propagation,simplifycfg,aggressive-instcombine,dse,adce,"
         "instcombine<no-verify-fixpoint>,simplifycfg),globaldce";
}

void leaveUnoptimised(llvm::Function &Fn) {
  Fn.addFnAttr(llvm::Attribute::NoInline);
  Fn.addFnAttr(llvm::Attribute::OptimizeNone);
}

/// Several passes over machine code take time that grows with the square of a
/// block's length, so a function with a very long one goes without them.
static void spareLongBlocks(llvm::Module &M) {
  constexpr size_t LongestBlock = 4000;
  for (llvm::Function &Fn : M)
    if (llvm::any_of(Fn, [](const llvm::BasicBlock &Each) {
          return Each.size() > LongestBlock;
        }))
      leaveUnoptimised(Fn);
}

/// Even an unoptimised function needs its variables in registers, and is
/// quicker to compile with fewer blocks. A loop pass would crash on it, for
/// want of the passes that prepare its loops.
static bool shouldRun(StringRef Pass, llvm::Any Unit) {
  if (const auto *const *Loop = llvm::any_cast<const llvm::Loop *>(&Unit))
    return !(*Loop)->getHeader()->getParent()->hasOptNone();
  const auto *const *Fn = llvm::any_cast<const llvm::Function *>(&Unit);
  return !Fn || !(*Fn)->hasOptNone() || Pass == llvm::PromotePass::name() ||
         Pass == llvm::SimplifyCFGPass::name();
}

void optimise(llvm::Module &M, llvm::TargetMachine &Target, unsigned Level) {
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Components;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassInstrumentationCallbacks Hooks;
  Hooks.registerShouldRunOptionalPassCallback(shouldRun);
  llvm::PassBuilder Builder(&Target, llvm::PipelineTuningOptions(),
                            /*PGOOpt=*/std::nullopt, &Hooks);
  // Generated code is linked with no library of LLVM's choosing.
  llvm::TargetLibraryInfoImpl Library(Target.getTargetTriple());
  Library.disableAllFunctions();
  Functions.registerPass([&] { return llvm::TargetLibraryAnalysis(Library); });
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(Components);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, Components, Modules);

  llvm::ModulePassManager Passes;
  llvm::cantFail(Builder.parsePassPipeline(Passes, pipelineFor(Level)));
  Passes.run(M, Modules);
  spareLongBlocks(M);
}

void writeModule(llvm::Module &M, llvm::TargetMachine &Target, OutputForm Form,
                 llvm::raw_pwrite_stream &Out) {
  if (Form == OutputForm::LLVMText)
    return M.print(Out, /*AAW=*/nullptr);
  if (Form == OutputForm::Bitcode)
    return llvm::WriteBitcodeToFile(M, Out);
  llvm::legacy::PassManager Passes;
  if (Target.addPassesToEmitFile(Passes, Out, /*DwoOut=*/nullptr,
                                 Form == OutputForm::Assembly
                                     ? llvm::CodeGenFileType::AssemblyFile
                                     : llvm::CodeGenFileType::ObjectFile))
    llvm::report_fatal_error("the native target cannot write machine code");
  Passes.run(M);
}

} // namespace lockstep::codegen
