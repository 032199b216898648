// `explore`: searches the configurations of a program, within bounds.

#include "Commands.h"
#include "Oracles.h"
#include "Presentation.h"
#include "Streams.h"

#include <chrono>
#include <sys/resource.h>

namespace lockstep::driver {

static constexpr uint64_t UsualLimit = 2'000'000;
// Without `--limit`, these stop a search whose configurations keep growing.
static constexpr uint64_t UsualEffort = uint64_t{1} << 30;
static constexpr uint64_t UsualMemory = uint64_t{1792} << 20;

/// For the evaluations that some rules have as premises, which may never end.
static constexpr uint64_t UsualPremiseSteps = 100'000'000;

static uint64_t peakMemory() {
  rusage Usage = {};
  getrusage(RUSAGE_SELF, &Usage);
  return static_cast<uint64_t>(Usage.ru_maxrss) << 10;
}

namespace {
/// Holds a search to the bounds other than its size, and shows its progress.
class Supervisor {
public:
  explicit Supervisor(const Settings &Given)
      : Steps(Given.fuel()), HasUsualBounds(!Given.Limit) {}

  bool mayGoOn(const StateGraph &Graph);
  void eraseProgress();
  void stopAt(const Twine &Bound) {
    Stop = Diagnostic::error("the search stopped early, at " + Bound)
               .note("'--limit=N' lets it go on to N configurations");
  }

  /// What stopped the search.
  std::optional<Diagnostic> Stop;

private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds Interval{200};
  static constexpr StringRef EraseLine = "\r\033[K";

  void showProgress(const StateGraph &Graph);

  Fuel Steps;
  bool HasUsualBounds;
  bool IsWatched = standardError().is_displayed();
  bool HasShownProgress = false;
  Clock::time_point NextReport = Clock::now() + Interval;
};
} // namespace

void Supervisor::showProgress(const StateGraph &Graph) {
  if (!IsWatched || Clock::now() < NextReport)
    return;
  standardError() << EraseLine << "Exploring: " << Graph.Nodes.size()
                  << " configurations, " << Graph.Transitions << " transitions";
  standardError().flush();
  HasShownProgress = true;
  NextReport = Clock::now() + Interval;
}

void Supervisor::eraseProgress() {
  if (HasShownProgress)
    standardError() << EraseLine;
  standardError().flush();
}

bool Supervisor::mayGoOn(const StateGraph &Graph) {
  constexpr uint64_t StepsBetweenChecks = 256;
  if (!Steps.spend()) {
    Stop = Outcome::outOfFuel(Steps).Error;
  } else if (Steps.spent() % StepsBetweenChecks == 0) {
    showProgress(Graph);
    if (HasUsualBounds && Graph.Effort > UsualEffort)
      stopAt(Twine(UsualEffort >> 20) + " MiB of configurations compared");
    else if (HasUsualBounds && peakMemory() > UsualMemory)
      stopAt(Twine(UsualMemory >> 20) + " MiB of memory");
  }
  return !Stop;
}

/// Branches of the search could not share one stream of input.
static std::optional<std::string> readNothing() { return std::nullopt; }

static Outcome explore(Session &Job, const Oracle &Rules, const Format &Form) {
  RenderOptions Style = openOutput(Job, "Configurations");
  Supervisor Watch(Job.Options);
  auto MayGoOn = [&](const StateGraph &Graph) { return Watch.mayGoOn(Graph); };
  uint64_t Limit =
      std::min(Job.Options.Limit.value_or(Form.UsualBound.value_or(UsualLimit)),
               SearchOptions::Unbounded);
  Execution Run{Job.Arguments, llvm::nulls(), readNothing,
                Fuel(Job.Options.MostSteps.value_or(UsualPremiseSteps))};
  StateGraph Graph =
      search(Rules.Start(Run, Job.Log), {Limit, Form.DrawsGraph, MayGoOn});
  Watch.eraseProgress();

  Run.Steps = Fuel();
  RuleLog Uncounted;
  auto Follow = [&](ArrayRef<uint32_t> Choices, TraceWriter &Writer) {
    trace(Rules, Run, Uncounted, Writer, Choices);
  };
  Form.WriteGraph(standardOutput(), Graph, Follow, Style);
  if (Graph.IsComplete)
    return {};
  if (Graph.LimitWithinStep)
    return {ExitStatus::Limit, Graph.LimitWithinStep};
  if (!Watch.Stop)
    Watch.stopAt(Twine(Limit) + " configurations");
  return {ExitStatus::Limit, Watch.Stop};
}

void exploreCommand(Session &Job) {
  const Format *Form = chooseFormat(Job, Subject::Graph);
  if (!Form || !Job.load(Session::Purpose::Interpret))
    return;
  std::optional<Oracle> Rules = chooseOracle(Job, OracleKind::SmallStep);
  if (!Rules)
    return;
  Job.warnOfUnusedArguments();
  Job.finish(explore(Job, *Rules, *Form));
}

} // namespace lockstep::driver
