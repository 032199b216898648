// The commands that need only a front end: `check`, `eval` and `trace`.

#include "Choices.h"
#include "Commands.h"
#include "Process.h"
#include "Streams.h"

namespace lockstep::driver {

void checkCommand(Session &Job) {
  if (!Job.load(Session::Purpose::Interpret))
    return;
  Job.warnOfUnusedArguments();
  Job.Checked->printType(standardOutput());
}

/// The oracle that `--machine` names, or else the first that will do.
static std::optional<Oracle> chooseOracle(Session &Job, bool NeedsSteps) {
  std::vector<Oracle> Oracles = Job.Checked->oracles();
  auto WillDo = [&](const Oracle &Each) { return !NeedsSteps || Each.Start; };
  auto Chosen = llvm::find_if(Oracles, WillDo);
  if (std::optional<StringRef> Name = Job.Options.Machine) {
    auto Found = choose("machine", *Name, namesOf(Oracles), Job.Report);
    if (!Found)
      return std::nullopt;
    Chosen = Oracles.begin() + *Found;
  } else if (Chosen == Oracles.end()) {
    Chosen = Oracles.begin();
  }
  if (WillDo(*Chosen))
    return *Chosen;
  Job.misuse("the '" + Chosen->Name + "' semantics has no transitions to trace")
      .note("'lockstep eval' runs it");
  return std::nullopt;
}

static void consultOracle(Session &Job, bool ShowSteps) {
  if (!Job.load(Session::Purpose::Interpret))
    return;
  std::optional<Oracle> Rules = chooseOracle(Job, ShowSteps);
  if (!Rules)
    return;
  Job.warnOfUnusedArguments();
  setActivity("running the oracle '" + Rules->Name + "'");
  Execution Run{Job.Arguments, standardOutput(), readInputWord,
                Job.Options.fuel()};
  Job.finish(ShowSteps ? Rules->trace(Run, Job.Log) : Rules->run(Run, Job.Log));
}

void evalCommand(Session &Job) { consultOracle(Job, /*ShowSteps=*/false); }

void traceCommand(Session &Job) { consultOracle(Job, /*ShowSteps=*/true); }

} // namespace lockstep::driver
