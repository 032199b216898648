// `lockstep-opt`: runs the passes that it is told to, and verifies after each.

#include "CommandLine.h"
#include "Files.h"
#include "Languages.h"
#include "Passes.h"
#include "Process.h"
#include "Streams.h"
#include "lockstep/IR/Interpreter.h"

namespace lockstep::driver {

static std::vector<ir::Pass> choosePasses(const Session &Job) {
  std::vector<ir::Pass> Passes;
  if (Job.Options.Level)
    Passes = Job.MakePipeline(*Job.Options.Level);
  for (StringRef Name : Job.Options.Passes)
    Passes.push_back(*ir::findPass(Name));
  return Passes;
}

static void applyDefaults(Settings &Options) {
  Options.VerifyEach = true;
  if (Options.Operands.empty())
    Options.Operands.emplace_back("-");
  if (Options.Operands.front() == "-" && !Options.LanguageName)
    Options.LanguageName = IRLanguage.Name;
}

static void interpret(Session &Job, const ir::Module &M) {
  Job.warnOfUnusedArguments();
  setActivity("interpreting the IR");
  Execution Run = Job.execution();
  Job.finish(ir::interpret(M, Run));
}

static void optimise(Session &Job) {
  const Settings &Options = Job.Options;
  applyDefaults(Job.Options);
  if (Options.Interpret && Options.Output)
    Job.misuse("'--run' prints no IR, so '-o' has nothing to write");
  if (!Options.Interpret && Options.Operands.size() > Job.countSources())
    Job.misuse("only '--run' takes arguments after the file");
  StringRef Output = Options.Output.value_or("-");
  if (!checkPassOptions(Job, /*NeedsMachineCode=*/false) ||
      !Job.load(Session::Purpose::Compile) ||
      !Job.checkOutputSparesSources(Output))
    return;

  const ir::Module *M = transform(Job, choosePasses(Job));
  if (!M)
    return;
  if (Options.Interpret)
    return interpret(Job, *M);
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  printIR(Job, *M, Out);
  deliver(Output, Text, FileUse::Data, Job.Report);
}

void runLockstepOpt(int Argc, char **Argv) {
  static constexpr Command Tool = {
      "lockstep-opt",
      "[FILE [NAME=VALUE...]]",
      "Run passes on IR, or on a lowered program, and print the result",
      LanguageChoice | FuelOption | OutputOption | PassOptions | OptToolOptions,
      optimise,
      "--passes=simplify,remove-dead power.l3\n"
      "-O2 --run power.l3 n=10"};
  runProcess(Argc, Argv, [](ArrayRef<StringRef> Words) {
    Session Job(ir::defaultPipeline);
    execute(Job, Tool, Tool.Name, Words);
  });
}

} // namespace lockstep::driver
