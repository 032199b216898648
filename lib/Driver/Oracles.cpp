#include "Oracles.h"

#include "Choices.h"
#include "Process.h"

namespace lockstep::driver {

static void reportWrongKind(Session &Job, const Oracle &Chosen) {
  if (Chosen.Start)
    Job.misuse("the '" + Chosen.Name + "' semantics has no 'eval' judgement")
        .note("'--judgement=step' derives one of its transitions");
  else
    Job.misuse("the '" + Chosen.Name +
               "' semantics has no transitions to trace")
        .note(
            Twine("'lockstep eval' runs it") +
            (Chosen.HasDerivations ? ", and 'lockstep derive' shows how" : ""));
}

std::optional<Oracle> chooseOracle(Session &Job, OracleKind Needed) {
  std::vector<Oracle> Oracles = Job.Checked->oracles();
  auto WillDo = [&](const Oracle &Each) {
    return Needed != (Each.Start ? OracleKind::BigStep : OracleKind::SmallStep);
  };
  auto Chosen = llvm::find_if(Oracles, WillDo);
  if (std::optional<StringRef> Name = Job.Options.Machine) {
    auto Found = choose("machine", *Name, namesOf(Oracles), Job.Report);
    if (!Found)
      return std::nullopt;
    Chosen = Oracles.begin() + *Found;
  } else if (Chosen == Oracles.end()) {
    Chosen = Oracles.begin();
  }
  if (!WillDo(*Chosen)) {
    reportWrongKind(Job, *Chosen);
    return std::nullopt;
  }
  setActivity("running the oracle '" + Chosen->Name + "'");
  return *Chosen;
}

} // namespace lockstep::driver
