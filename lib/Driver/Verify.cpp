// The `verify` command. The program's first oracle is the reference, and every
// later stage must print what it prints and end as it ends. Each stage works
// from the one before, so the first that differs is the one at fault.

#include "Verify.h"

#include "Commands.h"
#include "Native.h"
#include "Passes.h"
#include "Process.h"
#include "Streams.h"
#include "lockstep/IR/Interpreter.h"
#include "lockstep/IR/Printer.h"
#include "lockstep/IR/Verifier.h"

#include "llvm/Support/MathExtras.h"

#include <ctime>

namespace lockstep::driver {

namespace {
/// How much more work than another a stage may do before it counts as looping.
struct Allowance {
  uint64_t Floor;
  uint64_t Factor;

  uint64_t given(uint64_t Work) const {
    return llvm::SaturatingMultiplyAdd(Work, Factor, Floor);
  }
};

/// Steps of different semantics differ widely in size.
constexpr Allowance StepsBesideOracle = {100'000'000, 1000};
constexpr Allowance StepsBesideLowered = {1'000'000, 100};
constexpr Allowance SecondsBesideLowered = {20, 100};
constexpr uint64_t SecondsWhenQuick = 2;
constexpr Allowance BytesBesideOracle = {1 << 20, 2};
/// For a program that may write files, which are not observed.
constexpr Allowance BytesWithFiles = {1 << 28, 2};

using Ending = Observation::Ending;

/// Each check returns whether to go on to the next stage.
class Verification {
public:
  Verification(Session &Job, Observer &Stages, Rigour How)
      : Job(Job), Stages(Stages), How(How) {}

  /// Reports a disagreement, or a limit.
  void run();
  void summarise() const;
  const Observation &reference() const { return Reference; }

private:
  bool checkOracles();
  const ir::Module *checkPasses(unsigned Level);
  bool checkIR(const ir::Module &M, const std::string &Stage);
  bool checkNative(const ir::Module &M, unsigned Level);
  Observation observeWithin(function_ref<Outcome(Execution &)> Stage,
                            Fuel &Steps, uint64_t Bound);
  bool compare(const std::string &Stage, const Observation &Seen);

  Session &Job;
  Observer &Stages;
  Rigour How;
  std::string ReferenceName;
  Observation Reference;
  /// For a stage whose steps are of another size than the reference's.
  uint64_t ForeignSteps = 0;

  std::optional<uint64_t> LoweredSteps;
  uint64_t LoweredSeconds = 0;
  /// The text of the last module that was run.
  std::string LastText;

  size_t OracleCount = 0;
  size_t PassCount = 0;
  /// The first stage that hit a limit, and which limit.
  std::optional<std::pair<std::string, std::string>> Limited;
};
} // namespace

bool Verification::compare(const std::string &Stage, const Observation &Seen) {
  if (Reference.How == Ending::Finished && Seen.looksLike(Reference))
    return true;
  // A program that is small enough for a quick check is far from any limit.
  bool MayBeLimited = How != Rigour::Quick || Reference.How == Ending::AtLimit;
  bool MightAgree = MayBeLimited && Seen.How == Ending::AtLimit &&
                    StringRef(Reference.Output).starts_with(Seen.Output);
  if (MightAgree && !Limited)
    Limited = {Stage, Seen.Error};
  if (MightAgree)
    return true;
  Job.Report
      .fail(ExitStatus::Disagreement,
            Stage + " disagrees with " + ReferenceName)
      .note("expected " + Reference.describeBeside(Seen))
      .note("observed " + Seen.describeBeside(Reference));
  return false;
}

/// The reference has finished, so using up \p Bound is no mere limit.
Observation
Verification::observeWithin(function_ref<Outcome(Execution &)> Stage,
                            Fuel &Steps, uint64_t Bound) {
  Steps = Fuel(Bound);
  Observation Seen = Stages.observe(Stage, Steps);
  if (Seen.How == Ending::AtLimit && Steps.spent() == Bound) {
    Seen.How = Ending::Broken;
    Seen.Error = "no end within " + std::to_string(Bound) + " steps";
  }
  return Seen;
}

bool Verification::checkOracles() {
  for (const Oracle &Each : Job.Checked->oracles()) {
    std::string Stage = ("the oracle '" + Each.Name + "'").str();
    setActivity("running " + Stage);
    auto Consult = [&](Execution &Run) { return Each.run(Run, Job.Log); };
    bool IsReference = OracleCount++ == 0;
    Fuel Steps = Job.Options.fuel();
    Observation Seen = IsReference || Job.Options.MostSteps
                           ? Stages.observe(Consult, Steps)
                           : observeWithin(Consult, Steps, ForeignSteps);
    if (IsReference) {
      ReferenceName = Stage;
      Reference = Seen;
      ForeignSteps =
          StepsBesideOracle.given(Steps.spent() + Seen.Output.size());
    }
    if (Reference.How == Ending::Broken) {
      Job.Report.fail(ExitStatus::Bug, Stage + " gives no answer")
          .note(Seen.Error);
      return false;
    }
    if (!compare(Stage, Seen) || Reference.How == Ending::AtLimit)
      return false;
  }
  return true;
}

bool Verification::checkIR(const ir::Module &M, const std::string &Stage) {
  if (std::optional<ir::Violation> Broken = ir::verify(M)) {
    Job.Report.fail(ExitStatus::Disagreement, Stage + " is invalid")
        .note(Broken->describe(M));
    return false;
  }
  // The text decides whether anything changed, not the pass that is on trial.
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  ir::printModule(Out, M);
  if (Text == LastText)
    return true;
  LastText = std::move(Text);

  Fuel Steps;
  std::clock_t Start = std::clock();
  Observation Seen = observeWithin(
      [&](Execution &Run) { return ir::interpret(M, Run); }, Steps,
      LoweredSteps ? StepsBesideLowered.given(*LoweredSteps) : ForeignSteps);
  if (!LoweredSteps && Seen.How == Ending::Finished) {
    LoweredSteps = Steps.spent();
    LoweredSeconds = (std::clock() - Start) / CLOCKS_PER_SEC + 1;
  }
  return compare(Stage, Seen);
}

const ir::Module *Verification::checkPasses(unsigned Level) {
  size_t Position = 0;
  bool IsFirstLowering = Job.Modules.empty();
  const ir::Module *Last = transform(
      Job, Job.MakePipeline(Level), [&](const ir::Module &M, StringRef Stage) {
        if (Stage == LoweringName)
          return !IsFirstLowering || checkIR(M, "the lowered IR");
        ++PassCount;
        return How == Rigour::Quick ||
               checkIR(M, ("the IR after '" + Stage + "' (pass " +
                           Twine(++Position) + " of -O" + Twine(Level) + ")")
                              .str());
      });
  if (Last && How == Rigour::Quick &&
      !checkIR(*Last, "the IR after the passes of -O" + std::to_string(Level)))
    return nullptr;
  return Last;
}

bool Verification::checkNative(const ir::Module &M, unsigned Level) {
  bool IsQuick = How == Rigour::Quick;
  Temporary Folder;
  std::optional<std::string> Path =
      (IsQuick ? buildLoadable : buildExecutable)(Job, M, Level, Folder);
  if (!Path)
    return false;
  Allowance Bytes = M.HasCommandLine ? BytesWithFiles : BytesBesideOracle;
  llvm::ErrorOr<Observation> Seen = Stages.observe(
      {.Folder = Folder.path(),
       .Executable = *Path,
       .MostSeconds = IsQuick ? SecondsWhenQuick
                              : SecondsBesideLowered.given(LoweredSeconds),
       .MostBytes = Bytes.given(Reference.Output.size())});
  if (!Seen) {
    reportUnrunnable(Job, Seen.getError());
    return false;
  }
  return compare("native code at -O" + std::to_string(Level), *Seen);
}

static std::string counted(size_t Count, StringRef One, StringRef Several) {
  return (Twine(Count) + " " + (Count == 1 ? One : Several)).str();
}

void Verification::summarise() const {
  unsigned Level = Job.Options.level();
  standardOutput() << Reference.Output;
  flushStreams();
  raw_ostream &Out = standardError();
  if (Reference.Status != 0)
    Out << Reference.Error << '\n';
  Out << "verified: " << counted(OracleCount, "oracle", "oracles")
      << ", the IR before and after " << counted(PassCount, "pass", "passes")
      << ", and native code at -O0";
  if (Level != 0)
    Out << " and -O" << Level;
  Out << " agree";
  if (Reference.Status != 0)
    Out << " on this error, with exit status " << Reference.Status;
  Out << '\n';
}

void Verification::run() {
  unsigned Level = Job.Options.level();
  Job.Options.VerifyEach = true;
  bool GoesOn = checkOracles() && How != Rigour::OraclesOnly;
  const ir::Module *Optimised = GoesOn ? checkPasses(Level) : nullptr;
  const ir::Module *Plain =
      Optimised && Level != 0 ? checkPasses(0) : Optimised;
  if (Plain && checkNative(*Plain, 0) && Level != 0)
    checkNative(*Optimised, Level);

  if (Limited && !Job.Report.hasErrors())
    Job.Report
        .fail(ExitStatus::Limit,
              "inconclusive: " + Limited->first + " reached a limit")
        .note(StringRef(Limited->second).split("error: ").second);
}

Observation compareStages(Session &Job, Observer &Stages, Rigour How) {
  Verification Comparison(Job, Stages, How);
  Comparison.run();
  return Comparison.reference();
}

void verifyCommand(Session &Job) {
  if (!checkPassOptions(Job, /*NeedsMachineCode=*/true) ||
      !Job.load(Session::Purpose::Compile))
    return;
  Job.warnOfUnusedArguments();
  Observer Stages(Job.Arguments, Job.CommandLine);
  Verification Comparison(Job, Stages, Rigour::Full);
  Comparison.run();
  if (!Job.Report.hasErrors())
    Comparison.summarise();
}

} // namespace lockstep::driver
