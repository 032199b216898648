#include "Backend.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/TargetParser/Host.h"

namespace lockstep::codegen {

std::unique_ptr<llvm::TargetMachine> createTarget(unsigned Level,
                                                  Diagnostics &Report) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  std::string Triple = llvm::sys::getProcessTriple();
  std::string Why;
  const llvm::Target *Found = llvm::TargetRegistry::lookupTarget(Triple, Why);
  if (!Found) {
    Report.fail(ExitStatus::Usage, "cannot generate code here: " + Why);
    return nullptr;
  }
  return std::unique_ptr<llvm::TargetMachine>(Found->createTargetMachine(
      Triple, /*CPU=*/"generic", /*Features=*/"", llvm::TargetOptions(),
      llvm::Reloc::PIC_, /*CM=*/std::nullopt,
      *llvm::CodeGenOpt::getLevel(Level)));
}

static std::string pipelineFor(unsigned Level) {
  if (const char *Own = getenv("LLPIPE"))
    return Own;
  if (Level == 0)
    return "function(mem2reg)";
  return "default<O" + std::to_string(Level) + ">";
}

void optimise(llvm::Module &M, llvm::TargetMachine &Target, unsigned Level) {
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Components;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassBuilder Builder(&Target);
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
