// `derive`: records what the checker or an oracle does, and writes the tree.

#include "Choices.h"
#include "Commands.h"
#include "Oracles.h"
#include "Presentation.h"
#include "Streams.h"

namespace lockstep::driver {

namespace {
enum class Judgement { Type, Eval, Step };
constexpr StringRef JudgementNames[] = {"type", "eval", "step"};

class Deriver {
public:
  Deriver(Session &Job, const Format &Form) : Job(Job), Form(Form) {
    Tree.MaxDepth = Job.Options.Depth.value_or(Tree.MaxDepth);
  }

  void run();

private:
  void readJudgement();
  Judgement usualJudgement(bool HasTyping) const;
  void showTyping(Derivation Typing, bool IsTooLarge);
  void showEvaluation();
  void showStep();
  [[noreturn]] void reportTooLarge();
  [[noreturn]] void show(const Derivation &Shown, const Twine &Heading,
                         const Outcome &End);

  Session &Job;
  const Format &Form;
  std::optional<Judgement> Wanted;
  Recorder Tree;
  /// What the program writes is no part of a derivation.
  Execution Run{Job.Arguments, llvm::nulls(), readInputWord,
                Job.Options.fuel()};
};
} // namespace

void Deriver::readJudgement() {
  const Settings &Given = Job.Options;
  if (Given.JudgementName) {
    if (auto Found = choose("judgement", *Given.JudgementName, JudgementNames,
                            Job.Report))
      Wanted = static_cast<Judgement>(*Found);
  } else if (Given.Step) {
    Wanted = Judgement::Step;
  }
  if (Given.Step && Wanted && Wanted != Judgement::Step)
    Job.misuse("'--step' needs '--judgement=step'");
  if (Given.Machine && Wanted == Judgement::Type)
    Job.misuse("'--machine' does not apply to '--judgement=type'");
}

/// Evaluation where the language defines it, or else typing, or else a step.
Judgement Deriver::usualJudgement(bool HasTyping) const {
  std::optional<StringRef> Name = Job.Options.Machine;
  for (const Oracle &Each : Job.Checked->oracles())
    if (Each.Evaluate && Name.value_or(Each.Name) == Each.Name)
      return Judgement::Eval;
  return HasTyping && !Name ? Judgement::Type : Judgement::Step;
}

void Deriver::reportTooLarge() {
  Job.Report
      .fail(ExitStatus::Limit,
            "the derivation is too large to show: it has more than " +
                Twine(Recorder::MaxNodes) + " judgements or " +
                Twine(Recorder::MaxBytes >> 20) + " MiB of text")
      .note("'--depth=N' shows only N levels of premises, and "
            "'--fuel=N' stops a run early");
  Job.finish();
}

void Deriver::show(const Derivation &Shown, const Twine &Heading,
                   const Outcome &End) {
  if (Shown.empty()) {
    Job.misuse("the language '" + Job.Lang->Name + "' has no '" +
               JudgementNames[static_cast<size_t>(*Wanted)] + "' judgement")
        .note("without '--judgement', 'derive' picks one that it has");
    Job.finish();
  }
  Form.WriteDerivation(standardOutput(), Shown, openOutput(Job, Heading.str()));
  Job.finish(End);
}

void Deriver::showTyping(Derivation Typing, bool IsTooLarge) {
  if (IsTooLarge)
    reportTooLarge();
  // An error may lie outside the rules, as a name that is not in scope does.
  if (Job.Report.hasErrors() && Typing.root().Status == Verdict::Holds) {
    Typing.Nodes[Typing.Root].Status = Verdict::Fails;
    Typing.Nodes[Typing.Root].Reason = "the program is rejected";
  }
  show(Typing, "Typing", {Job.Report.status()});
}

static StringRef whyStuck(const Outcome &End) {
  return End.Status == ExitStatus::DynamicError ? StringRef(End.Error->Message)
                                                : "";
}

void Deriver::showEvaluation() {
  std::optional<Oracle> Rules = chooseOracle(Job, OracleKind::BigStep);
  if (!Rules)
    return;
  if (!Rules->HasDerivations) {
    Job.misuse("the '" + Rules->Name + "' semantics draws no derivations")
        .note("'lockstep eval' runs it");
    return;
  }
  Tree.WhenFull = [&] { reportTooLarge(); };
  Outcome End = Rules->run(Run, Job.Log);
  show(Tree.take(whyStuck(End)), "Evaluation", End);
}

/// Shows the step asked for, or an earlier one at which the program is stuck.
void Deriver::showStep() {
  std::optional<Oracle> Rules = chooseOracle(Job, OracleKind::SmallStep);
  if (!Rules)
    return;
  uint64_t Target = Job.Options.Step.value_or(1);
  std::unique_ptr<Machine> State = Rules->Start(Run, Job.Log);
  uint64_t Number = 1;
  for (; !State->isFinal(); ++Number) {
    if (std::optional<Outcome> Limit = State->payForStep(Run.Steps))
      Job.finish(*Limit);
    // A step that is stuck changes nothing, so it can be tried again.
    bool IsSkipped = Number < Target && !State->step(nullptr);
    Tree.take();
    if (IsSkipped)
      continue;
    Tree.WhenFull = [&] { reportTooLarge(); };
    SmallVector<StringRef> Chain;
    Outcome End;
    if (std::optional<Diagnostic> Stuck = deriveStep(*State, Tree, Chain))
      End = State->stoppedBy(
          Stuck->note("the run stops at step " + Twine(Number)));
    show(Tree.take(whyStuck(End)), "Step " + Twine(Number), End);
  }
  uint64_t Made = Number - 1;
  Job.misuse("there is no step " + Twine(Target) + ": the run ends after " +
             Twine(Made) + (Made == 1 ? " step" : " steps"));
}

void Deriver::run() {
  readJudgement();
  if (Job.Report.hasErrors())
    return;
  bool MayShowTyping = Wanted.value_or(Judgement::Type) == Judgement::Type;
  Job.Log.record(MayShowTyping ? &Tree : nullptr);
  bool IsLoaded = Job.load(Session::Purpose::Interpret);
  bool IsTooLarge = Tree.isFull();
  Derivation Typing = Tree.take();
  if (!IsLoaded) {
    if (Job.Report.status() == ExitStatus::Rejected && !Typing.empty())
      showTyping(std::move(Typing), IsTooLarge);
    return;
  }

  Job.warnOfUnusedArguments();
  Job.Log.record(&Tree);
  if (!Wanted)
    Wanted = usualJudgement(!Typing.empty());
  if (Wanted == Judgement::Type)
    showTyping(std::move(Typing), IsTooLarge);
  else if (Wanted == Judgement::Eval)
    showEvaluation();
  else
    showStep();
}

void deriveCommand(Session &Job) {
  if (const Format *Form = chooseFormat(Job, Subject::Derivation))
    Deriver(Job, *Form).run();
}

} // namespace lockstep::driver
