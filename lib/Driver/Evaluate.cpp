// The commands that need only a front end: `check`, `eval` and `trace`.

#include "Commands.h"
#include "Oracles.h"
#include "Presentation.h"
#include "Streams.h"

namespace lockstep::driver {

void checkCommand(Session &Job) {
  if (!Job.load(Session::Purpose::Interpret))
    return;
  if (Job.hasCommandLine() && !Job.OtherOperands.empty()) {
    Job.misuse("'" + Job.OtherOperands.front() +
               "' is not a source file of the language '" + Job.Lang->Name +
               "'");
    return;
  }
  Job.warnOfUnusedArguments();
  Job.Checked->printType(standardOutput());
}

void evalCommand(Session &Job) {
  if (!Job.load(Session::Purpose::Interpret))
    return;
  std::optional<Oracle> Rules = chooseOracle(Job, OracleKind::Any);
  if (!Rules)
    return;
  Job.warnOfUnusedArguments();
  Execution Run = Job.execution();
  Job.finish(Rules->run(Run, Job.Log));
}

void traceCommand(Session &Job) {
  const Format *Form = chooseFormat(Job, Subject::Trace);
  if (!Form || !Job.load(Session::Purpose::Interpret))
    return;
  std::optional<Oracle> Rules = chooseOracle(Job, OracleKind::SmallStep);
  if (!Rules)
    return;
  Job.warnOfUnusedArguments();
  RenderOptions Style = openOutput(Job, "Trace");
  bool HasUsualBound = Form->UsualBound && !Job.Options.MostSteps;
  Execution Run{Job.Arguments, standardOutput(), readInputWord,
                HasUsualBound ? Fuel(*Form->UsualBound) : Job.Options.fuel()};
  Outcome End = trace(*Rules, Run, Job.Log,
                      *Form->MakeTraceWriter(standardOutput(), Style));
  if (HasUsualBound && End.Status == ExitStatus::Limit)
    End.Error->note("'--fuel=N' lets a trace in '" + Form->Name +
                    "' go on for N steps");
  Job.finish(End);
}

} // namespace lockstep::driver
