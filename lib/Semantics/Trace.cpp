#include "lockstep/Semantics/Trace.h"

#include "MarkedText.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep {

static MarkedText configurationAt(const Machine &State, size_t Level) {
  return capture([&](raw_ostream &Out) { State.printLevel(Out, Level); });
}

static MarkedText labelOf(const Machine &State) {
  return capture([&](raw_ostream &Out) { State.printLabel(Out); });
}

std::optional<Diagnostic> deriveStep(Machine &State, Recorder &Tree,
                                     SmallVectorImpl<StringRef> &Rules) {
  size_t Top = State.redexLevel();
  MarkedText Before = configurationAt(State, 0);
  for (size_t Level = 0; Level <= Top; ++Level)
    Tree.open(nullptr, [&](raw_ostream &Out) {
      State.printAssumptions(Out, Level);
      State.printLevel(Out, Level);
      Out << ' ' << Symbol::Steps << ' ';
    });

  std::optional<Diagnostic> Stuck = State.step(&Rules);
  if (MarkedText Label = Stuck ? "" : labelOf(State); !Label.empty())
    Tree.addCondition([&](raw_ostream &Out) { Out << "label = " << Label; });
  for (size_t Level = Top + 1; Level-- > 0;) {
    if (Level < Rules.size())
      Tree.name(nullptr, Level < Top
                             ? Rules[Level].str()
                             : llvm::join(llvm::drop_begin(Rules, Top), ", "));
    if (!Stuck)
      Tree.prove(Level, [&](raw_ostream &Out) {
        Out << markChanges(withoutRedex(configurationAt(State, Level)), Before);
      });
    Tree.closeTo(Level);
  }
  return Stuck;
}

namespace {
class Tracer {
public:
  Tracer(const Execution &Given, TraceWriter &Writer,
         ArrayRef<uint32_t> Choices)
      : Run{Given.Arguments, OutputStream, Given.ReadWord, Given.Steps},
        Writer(Writer), Choices(Choices) {
    Tree.MaxDepth = DeepestShown;
  }

  Outcome run(const Oracle &Rules, RuleLog &Log);

private:
  /// Every level prints its part of the term, so depth costs its square.
  static constexpr size_t DeepestShown = 40;

  MarkedText arrive();
  Outcome step();

  std::string Output;
  llvm::raw_string_ostream OutputStream{Output};
  Execution Run;
  TraceWriter &Writer;
  ArrayRef<uint32_t> Choices;

  Recorder Tree;
  Derivation Latest;
  std::unique_ptr<Machine> State;
  MarkedText Current;
  bool IsFinal = false;
};
} // namespace

/// Settles which step comes next, and prints the configuration with its redex.
MarkedText Tracer::arrive() {
  IsFinal = State->isFinal();
  if (!Choices.empty()) {
    State->countChoices();
    State->choose(Choices.front());
    Choices = Choices.drop_front();
  }
  return capture([&](raw_ostream &Out) { State->printConfiguration(Out); });
}

Outcome Tracer::step() {
  if (std::optional<Outcome> Limit = State->payForStep(Run.Steps))
    return *Limit;
  SmallVector<StringRef, 8> Rules;
  std::optional<Diagnostic> Stuck = Writer.wantsDerivations()
                                        ? deriveStep(*State, Tree, Rules)
                                        : State->step(&Rules);
  Latest = Tree.take(Stuck ? Stuck->Message : "");
  if (Stuck)
    return State->stoppedBy(std::move(*Stuck));

  MarkedText Label = labelOf(*State);
  MarkedText Source = std::exchange(Current, arrive());
  Writer.step(
      {Source, markChanges(Current, Source), Rules, Label, Output, Latest});
  Output.clear();
  Latest = {};
  return {};
}

Outcome Tracer::run(const Oracle &Rules, RuleLog &Log) {
  Log.record(Writer.wantsDerivations() ? &Tree : nullptr);
  State = Rules.Start(Run, Log);
  Current = arrive();
  Writer.begin(Current);
  Outcome End;
  while (!IsFinal && End.Status == ExitStatus::Success)
    End = step();
  Writer.end(End, Latest);
  Log.record(nullptr);
  return End;
}

Outcome trace(const Oracle &Rules, const Execution &Run, RuleLog &Log,
              TraceWriter &Writer, ArrayRef<uint32_t> Choices) {
  return Tracer(Run, Writer, Choices).run(Rules, Log);
}

} // namespace lockstep
