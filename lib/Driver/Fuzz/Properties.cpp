#include "Properties.h"

#include "../Process.h"
#include "lockstep/Fuzz/Sample.h"

namespace lockstep::driver {

/// Counting a configuration's transitions, or checking its type, takes time in
/// proportion to its size. So only some are examined: each gap is this many
/// times the steps so far.
static constexpr double ChoiceGap = 0.1;
static constexpr double TypingGap = 1.5;
/// The text of a configuration can grow exponentially, so none is typed after
/// one of this many bytes.
static constexpr size_t LongestConfiguration = 1'000'000;

template <auto Print> static std::string printed(const Program &Checked) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  (Checked.*Print)(Out);
  return StringRef(Text).rtrim().str();
}

namespace {
/// A text that has been through the session's front end.
struct Reading {
  Reading(const Session &Job, std::string Text)
      : File(Job.File->name().str(), std::move(Text)),
        Checked(Job.Lang->Check({File,
                                 Job.Options.Dialect,
                                 Report,
                                 Log,
                                 {},
                                 Job.libraryFolder()})) {}

  std::string messages() {
    std::string Text;
    llvm::raw_string_ostream Out(Text);
    Report.flush(Out);
    return Text;
  }

  SourceFile File;
  Diagnostics Report;
  RuleLog Log;
  std::unique_ptr<Program> Checked;
};

/// Each check returns whether the property holds.
class Examination {
public:
  Examination(Session &Job, Observation Reference)
      : Job(Job), Reference(std::move(Reference)),
        Type(printed<&Program::printType>(*Job.Checked)),
        Copy(Job, printed<&Program::printSyntax>(*Job.Checked)) {}

  bool checkProgress();
  bool checkRoundTrip();
  bool checkSecondRun(Observer &Stages);

private:
  Outcome stepThrough(Machine &State, Execution &Run);
  bool checkOneChoice(Machine &State, uint64_t Step);
  bool checkPreservation(const Machine &State, uint64_t Step);
  bool fail(const Twine &Finding, const Twine &Evidence) {
    Job.Report.fail(ExitStatus::Disagreement, Finding).note(Evidence);
    return false;
  }

  Session &Job;
  Observation Reference;
  std::string Type;
  /// The program, printed and read again.
  Reading Copy;
  bool HasGrownTooLong = false;
};
} // namespace

bool isCompiled(const Session &Job) {
  return Job.Checked->canCompile() &&
         llvm::all_of(Job.Lang->Variants, [&](const Variant &Each) {
           return Each.IsCompiled || !Job.Options.Dialect.has(Each.Name);
         });
}

static StringRef withoutPlace(StringRef Error) {
  return Error.split("error: ").second;
}

bool Examination::checkProgress() {
  StringRef Error = withoutPlace(Reference.Error);
  if (Reference.Status != static_cast<int>(ExitStatus::DynamicError) ||
      llvm::any_of(Job.Options.Fuzz.AllowedErrors,
                   [&](StringRef Allowed) { return Error.contains(Allowed); }))
    return true;
  return fail("progress fails: a well-typed program is stuck", Reference.Error);
}

bool Examination::checkRoundTrip() {
  if (Copy.Report.hasErrors())
    return fail("the printed program is rejected", Copy.messages());
  std::string Again = printed<&Program::printSyntax>(*Copy.Checked);
  if (Again != Copy.File.text())
    return fail("the printed program parses as another",
                Copy.File.text() + "\nbecomes\n" + Again);
  Again = printed<&Program::printType>(*Copy.Checked);
  return Again == Type || fail("the printed program has another type",
                               Type + " becomes " + Again);
}

bool Examination::checkOneChoice(Machine &State, uint64_t Step) {
  size_t Choices = isCompiled(Job) ? State.countChoices() : 1;
  return Choices <= 1 ||
         fail("determinacy fails: a configuration has several transitions",
              Twine(Choices) + " of them, after " + Twine(Step) + " steps");
}

/// With subtyping, the checker finds least types, and `ref` does not keep them.
bool Examination::checkPreservation(const Machine &State, uint64_t Step) {
  const fuzz::Generator *Maker = fuzz::findGenerator(Job.Lang->Name);
  if (!Maker || !Maker->Restate || Job.Options.Dialect.Subtyping ||
      HasGrownTooLong)
    return true;
  std::string Configuration;
  llvm::raw_string_ostream Out(Configuration);
  State.printConfiguration(Out);
  HasGrownTooLong = Configuration.size() > LongestConfiguration;
  if (HasGrownTooLong)
    return true;
  Reading Restated(Job, Maker->Restate(Configuration, Type));
  return !Restated.Report.hasErrors() ||
         fail("preservation fails: a configuration has lost its type",
              "after " + Twine(Step) + " steps, " + Configuration +
                  " should have the type " + Type + "\n" + Restated.messages());
}

Outcome Examination::stepThrough(Machine &State, Execution &Run) {
  uint64_t NextCount = 0;
  // The first gap varies, so that no step is always passed over.
  uint64_t NextTyping = 1 + Copy.File.text().size() % 8;
  for (uint64_t Step = 0; !State.isFinal(); ++Step) {
    if (Step == NextCount && checkOneChoice(State, Step))
      NextCount += 1 + Step * ChoiceGap;
    if (Step == NextTyping && checkPreservation(State, Step))
      NextTyping += Step * TypingGap;
    if (std::optional<Outcome> Limit = State.payForStep(Run.Steps))
      return *Limit;
    if (std::optional<Diagnostic> Stuck = State.step(nullptr))
      return State.stoppedBy(std::move(*Stuck));
  }
  State.printResult(Run.Out);
  return {};
}

bool Examination::checkSecondRun(Observer &Stages) {
  Oracle Rules = Copy.Checked->oracles().front();
  Fuel Steps = Job.Options.fuel();
  auto Consult = [&](Execution &Run) {
    return Rules.Start ? stepThrough(*Rules.Start(Run, Copy.Log), Run)
                       : Rules.run(Run, Copy.Log);
  };
  Observation Seen = Stages.observe(Consult, Steps);
  if (Job.Report.hasErrors())
    return false;
  return (Seen.Output == Reference.Output && Seen.Status == Reference.Status) ||
         fail("a run of the printed program differs from the first run",
              "expected " + Reference.describeBeside(Seen) + "\nobserved " +
                  Seen.describeBeside(Reference));
}

void checkProperties(Session &Job, Rigour How) {
  if (!Job.load(Session::Purpose::Interpret))
    return;
  Observer Stages(Job.Arguments, Job.CommandLine);
  Observation Reference =
      compareStages(Job, Stages, isCompiled(Job) ? How : Rigour::OraclesOnly);
  if (Job.Report.hasErrors())
    return;
  setActivity("checking the printed program");
  Examination Checks(Job, std::move(Reference));
  if (Checks.checkProgress() && Checks.checkRoundTrip())
    Checks.checkSecondRun(Stages);
}

} // namespace lockstep::driver
