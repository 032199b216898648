#include "Passes.h"

#include "Choices.h"
#include "Help.h"
#include "Process.h"
#include "Streams.h"
#include "lockstep/IR/Printer.h"
#include "lockstep/IR/Verifier.h"

namespace lockstep::driver {

static constexpr StringRef EveryStage = "all";

void listPasses(raw_ostream &Out) {
  for (const ir::Pass &Each : ir::allPasses())
    printHelpRow(Out, Each.Name, Each.Summary);
}

bool checkPassOptions(Session &Job, bool NeedsMachineCode) {
  SmallVector<StringRef> Names = namesOf(ir::allPasses());
  for (StringRef Name : Job.Options.Passes)
    choose("pass", Name, Names, Job.Report);
  for (StringRef Name : Job.Options.SkippedPasses)
    if (choose("pass", Name, Names, Job.Report) && NeedsMachineCode &&
        Name == "convert-closures")
      Job.misuse("machine code cannot be made without '" + Name + "'")
          .note("it can be skipped with 'build --emit=ir'");
  Names.append({LoweringName, EveryStage});
  for (StringRef Name : Job.Options.DumpedPasses)
    choose("pass", Name, Names, Job.Report);
  return !Job.Report.hasErrors();
}

void printIR(const Session &Job, const ir::Module &M, raw_ostream &Out) {
  ir::printModule(Out, M,
                  Job.Options.DebugInfo ? ir::Places::Everywhere
                                        : ir::Places::WhereRequired);
}

static void dumpIfAsked(const Session &Job, const ir::Module &M,
                        StringRef Stage) {
  const std::vector<std::string> &Dumped = Job.Options.DumpedPasses;
  if (!llvm::is_contained(Dumped, Stage) &&
      !llvm::is_contained(Dumped, EveryStage))
    return;
  printIR(Job, M, standardError() << "; after " << Stage << '\n');
  standardError() << '\n';
  flushStreams();
}

ir::Module *transform(Session &Job, std::vector<ir::Pass> Passes,
                      StageObserver Observe) {
  std::erase_if(Passes, [&](const ir::Pass &Each) {
    return llvm::is_contained(Job.Options.SkippedPasses, Each.Name);
  });
  ir::Module &M = Job.Modules.emplace_back();
  ArrayRef<ir::Pass> Left = Passes;
  auto Finish = [&](StringRef Stage) {
    if (Job.Options.VerifyEach || !Job.Options.DumpedPasses.empty())
      setActivity("examining the IR after '" + Stage + "'");
    dumpIfAsked(Job, M, Stage);
    if (!Observe(M, Stage))
      return false;
    if (!Left.empty())
      setActivity("running the pass '" +
                  std::exchange(Left, Left.drop_front()).front().Name + "'");
    return true;
  };

  setActivity("lowering the program");
  if (Job.Options.DebugInfo)
    M.Keeps = Job.Options.Level == 0U ? ir::Debugging::Variables
                                      : ir::Debugging::Functions;
  Job.Checked->lower(M);
  bool Finished = !Job.Report.hasErrors() && Finish(LoweringName) &&
                  ir::runPasses(M, Passes, [&](const ir::Pass &Done, bool) {
                    return Finish(Done.Name);
                  });
  return Finished ? &M : nullptr;
}

static void warnOfIdleDumps(Session &Job, ArrayRef<ir::Pass> Passes) {
  for (StringRef Name : Job.Options.DumpedPasses)
    if (ir::findPass(Name) &&
        (!llvm::is_contained(namesOf(Passes), Name) ||
         llvm::is_contained(Job.Options.SkippedPasses, Name)))
      Job.Report.warning(
          "the pass '" + Name +
          "' does not run with these options, so there is nothing to dump");
}

ir::Module *transform(Session &Job, std::vector<ir::Pass> Passes) {
  warnOfIdleDumps(Job, Passes);
  return transform(
      Job, std::move(Passes), [&](const ir::Module &M, StringRef Stage) {
        std::optional<ir::Violation> Broken =
            Job.Options.VerifyEach ? ir::verify(M) : std::nullopt;
        if (Broken)
          Job.Report
              .fail(ExitStatus::Bug, "the IR is invalid after '" + Stage +
                                         "', which is a bug in Lockstep")
              .note(Broken->describe(M));
        return !Broken;
      });
}

} // namespace lockstep::driver
