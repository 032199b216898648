// Finds the redex, and builds a step's derivation around its last rule.

#include "Stepper.h"
#include "Rules.h"

#include "lockstep/Semantics/Primitives.h"
#include "lockstep/Support/Limits.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::plotkin {

static constexpr StringRef StepNames[] = {
#define STEP_RULE(Name, Text) Text,
#include "Rules.def"
};
static constexpr RuleSet StepRules = {"step", StepNames};

/// A call takes three or four frames, which it keeps even if it is a tail call.
static constexpr size_t MaxFrames = size_t{1} << 22;

static Step onError(Step Rule) {
  switch (Rule) {
#define CONGRUENCE(Name, Text, OnError)                                        \
  case Step::Name:                                                             \
    return Step::OnError;
#include "Rules.def"
  default:
    llvm_unreachable("not a congruence");
  }
}

Stepper::Stepper(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
    : Source(Source), Run(Run), Used(Log.counter(StepRules)),
      Focus(Source.Root), Globals(makeEnvironment()),
      Sigma(
          initialStore(Source.inputs(), Run.Arguments, Source.HasExactStore)) {
  for (StringRef Name : Source.Variables) {
    TermRef Location = makeTerm(TermKind::Location, {});
    Location->Name = Name;
    Globals->Parts.push_back(makeBinding(Name, Location));
    Environment[Name.data()].push_back(Location.get());
  }
}

TermRef Stepper::denotation(StringRef Name) const {
  return Environment.at(Name.data()).back();
}

const Term *Stepper::Frame::environment() const {
  if (Rule == Step::Recursive1)
    return Outer->Parts[1].get();
  bool IsScope = Rule == Step::Definition2 || Rule == Step::Block2 ||
                 Rule == Step::Sequential2 || Rule == Step::Private2 ||
                 Rule == Step::Initial2;
  return IsScope ? Outer->Parts[0].get() : nullptr;
}

void Stepper::enter(Congruence Inside) {
  Frame Fresh = {Inside, unshare(std::move(Focus))};
  Term &Outer = *Fresh.Outer;
  if (!Context.empty())
    Fresh.Recursive = Context.back().Recursive;
  if (Inside.Rule == Step::Recursive1) {
    makePending(Outer);
    Fresh.Recursive = Outer.Parts[1].get();
  }
  // A loop will need its condition again, as it was.
  if (Outer.is(TermKind::While) && Outer.Parts.size() == 2)
    Outer.Parts.push_back(TermRef(Outer.Parts[0]));
  if (const Term *Added = Fresh.environment()) {
    for (const TermRef &Binding : llvm::reverse(Added->Parts))
      Environment[Binding->Name.data()].push_back(&Binding->part(0));
    publish(Outer, /*HasValues=*/true);
  }
  Focus = std::exchange(Outer.Parts[Inside.Hole], nullptr);
  Context.push_back(std::move(Fresh));
}

void Stepper::leave() {
  Frame &Last = Context.back();
  if (const Term *Added = Last.environment())
    for (const TermRef &Binding : Added->Parts)
      Environment[Binding->Name.data()].pop_back();
  TermRef Outer = unshare(std::move(Last.Outer));
  Outer->Parts[Last.Hole] = std::move(Focus);
  Focus = std::move(Outer);
  Context.pop_back();
}

/// Moves the focus to the next redex.
void Stepper::descend() {
  if (std::exchange(IsSettled, true))
    return;
  if (Source.Or == Disjunction::Parallel && !IsSearching)
    takeTurns();
  if (isTerminal(*Focus) && Context.size() > Floor)
    leave();
  while (std::optional<Congruence> Inside = congruenceFor(*Focus))
    enter(*Inside);
}

bool Stepper::isFinal() {
  descend();
  return isTerminal(*Focus) && !Focus->is(TermKind::Error);
}

/// Makes one transition of the phrase above the Floor, unless the run is cut
/// short. Appends the rules to \p Chain, if given, from the conclusion up.
bool Stepper::advance(SmallVectorImpl<Step> *Chain) {
  if (Context.size() > MaxFrames || (Floor != 0 && isStackLow()))
    Limit = Outcome::outOfStack().Error;
  if (Limit)
    return false;
  if (Sigma.isCrowded())
    Sigma.prune(roots());
  Transition Made = applyAxiom(*Focus);
  if (!Made.Result)
    return false;
  conclude(std::move(Made), Chain);
  IsSettled = false;
  return true;
}

/// Termination and `error` are not phrases, so the rules around them decide in
/// the same step what follows. Only a parallel `or` can hold an `error`.
void Stepper::conclude(Transition Made, SmallVectorImpl<Step> *Chain) {
  SmallVector<Step, 8> Outwards = {Made.Rule};
  Focus = std::move(Made.Result);
  Residue = isValue(*Focus) ? nullptr : Focus;
  while (Context.size() > Floor) {
    Step Around = Context.back().Rule;
    bool HasFailed = Focus->is(TermKind::Error) && !Context.back().isParallel();
    if (!HasFailed && !Focus->is(TermKind::Finished))
      break;
    leave();
    if (!HasFailed)
      Made = afterTermination(*Focus);
    else if (Around == Step::Premise)
      Made = {premiseErrorRule(*Focus), Residue};
    else
      Made = {onError(Around), Residue};
    Focus = std::move(Made.Result);
    Outwards.push_back(Made.Rule);
  }
  for (Step Rule : Outwards)
    Used.fire(Rule);
  for (Frame &Around : llvm::reverse(llvm::drop_begin(Context, Floor))) {
    if (std::exchange(Around.HasStepped, true))
      break;
    Used.fire(Around.Rule);
  }
  if (!Chain)
    return;
  for (const Frame &Around : llvm::drop_begin(Context, Floor))
    Chain->push_back(Around.Rule);
  llvm::append_range(*Chain, llvm::reverse(Outwards));
}

/// As advance, and records the step's derivation from \p Level up.
bool Stepper::advanceWithGoals(size_t Level, SmallVectorImpl<Step> &Chain) {
  Goal Transits(Used, [&](raw_ostream &Out) {
    printAssumptions(Out, Level);
    printLevel(Out, Level);
    Out << ' ' << Symbol::Steps << ' ';
  });
  bool IsLast = Level == Context.size() || isStackLow();
  if (!(IsLast ? advance(&Chain) : advanceWithGoals(Level + 1, Chain)))
    return false;
  Used.attempt(Chain[Level - Floor]);
  Transits.prove([&](raw_ostream &Out) { printLevel(Out, Level); });
  return true;
}

/// The premise <e, σ> ->* <con, σ'>, where e is a part of the focus. It leaves
/// the constant or `error` in that part, unless the run is cut short.
bool Stepper::evaluatePremise(unsigned Hole) {
  enter({Step::Premise, Hole});
  llvm::SaveAndRestore Waiting(Floor, Context.size());
  llvm::SaveAndRestore OwnTime(TimeSlice, size_t{0});
  IsSettled = false;
  for (descend(); !isTerminal(*Focus); descend()) {
    if (!Run.Steps.spend())
      Limit = Outcome::outOfFuel(Run.Steps).Error;
    SmallVector<Step, 4> Chain;
    if (!(Used.isRecording() ? advanceWithGoals(Floor, Chain)
                             : advance(nullptr)))
      return false;
  }
  Used.count(Step::Premise);
  leave();
  return true;
}

std::optional<Diagnostic> Stepper::step(SmallVectorImpl<StringRef> *Rules) {
  descend();
  if (Focus->is(TermKind::Error))
    return Diagnostic::error(*Source.File, Focus->Range, Focus->Name);
  SmallVector<Step> Chain;
  if (!advance(Rules ? &Chain : nullptr))
    return Limit;
  for (Step Rule : Chain)
    Rules->push_back(StepRules.name(Rule));
  return std::nullopt;
}

Oracle structuralOracle(const CheckedProgram &Source) {
  return {"sos", [&Source](Execution &Run, RuleLog &Log) {
            return std::make_unique<Stepper>(Source, Run, Log);
          }};
}

} // namespace lockstep::plotkin
