// Finite automata, from section 1.3.1: <q, aw> -> <q', w> if q' ∈ δ(q, a).

#include "lockstep/Lang/Systems.h"

#include "System.h"

#include "llvm/ADT/BitVector.h"

namespace lockstep::systems {

namespace {

constexpr StringRef MoveName[] = {"move"};
constexpr RuleSet Move = {"step", MoveName};

struct Automaton {
  static constexpr StringRef Noun = "finite automaton";
  static constexpr StringRef Punctuation = ",";

  void read(LineReader &In, const FrontendJob &Job);
  void readLine(LineReader &In);
  void findHopeful();
  ArrayRef<unsigned> targets(unsigned State, size_t Position) const;

  const SourceFile *File = nullptr;
  NameTable States;
  NameTable Alphabet;
  std::optional<Word> Start;
  std::vector<unsigned> Finals;
  std::map<std::pair<unsigned, StringRef>, SmallVector<unsigned, 1>> Delta;
  std::vector<Word> Input;
  bool IsSpaced = false;
  /// For each position in the input, the states that accept the rest of it.
  std::vector<llvm::BitVector> Hopeful;
};

class AutomatonRun : public ChoosingMachine<AutomatonRun> {
public:
  AutomatonRun(const Automaton &Given, RuleLog &Log)
      : ChoosingMachine(Move, Log), Given(Given),
        State(*Given.States.find(Given.Start->Text)) {}

  bool isFinal() override {
    return Position == Given.Input.size() && Given.Hopeful.back()[State];
  }
  size_t countChoices() override {
    return Given.targets(State, Position).size();
  }
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  void printConfiguration(raw_ostream &Out) const override;
  void printLabel(raw_ostream &Out) const override {
    Out << Given.Input[Position - 1].Text;
  }
  void printKey(raw_ostream &Out) const override {
    Out << State << ' ' << Position;
  }
  void printResult(raw_ostream &Out) const override { Out << "accepted\n"; }

private:
  StringRef name() const { return Given.States.names()[State]; }
  Diagnostic explainStuck() const;

  const Automaton &Given;
  unsigned State;
  size_t Position = 0;
};

} // namespace

/// line ::= `start` state | `final` states | `input` symbols
///        | state symbols `->` states
void Automaton::readLine(LineReader &In) {
  if (In.accept("start")) {
    if (Start)
      In.reject(In.line(), "the automaton already has a start state");
    Start = In.expectWord("a state");
    States.add(Start->Text);
  } else if (In.accept("final")) {
    for (const Word &State : In.words())
      Finals.push_back(States.add(State.Text));
  } else if (In.accept("input")) {
    llvm::append_range(Input, In.words());
  } else {
    unsigned From = States.add(In.expectWord("a state").Text);
    std::vector<Word> Symbols = In.words();
    In.expect("->");
    std::vector<Word> Targets = In.words();
    if (Symbols.empty() || Targets.empty())
      In.reject(In.line(), "expected a state, a symbol, '->' and a state");
    for (const Word &Each : Symbols) {
      Alphabet.add(Each.Text);
      for (const Word &To : Targets)
        Delta[{From, Each.Text}].push_back(States.add(To.Text));
    }
  }
}

void Automaton::read(LineReader &In, const FrontendJob &Job) {
  File = &Job.File;
  In.forEachLine([&] { readLine(In); });
  if (!Start && !Job.Report.hasErrors())
    Job.Report.error(Job.File, {}, "the automaton needs a line 'start STATE'");
  if (Job.Report.hasErrors())
    return;
  IsSpaced = !llvm::all_of(Alphabet.names(), isOneCharacter);
  if (!IsSpaced)
    Input = splitCharacters(Input);
  findHopeful();
}

ArrayRef<unsigned> Automaton::targets(unsigned State, size_t Position) const {
  if (Position == Input.size())
    return {};
  auto Found = Delta.find({State, Input[Position].Text});
  return Found == Delta.end() ? ArrayRef<unsigned>() : Found->second;
}

void Automaton::findHopeful() {
  Hopeful.assign(Input.size() + 1, llvm::BitVector(States.names().size()));
  for (unsigned State : Finals)
    Hopeful.back().set(State);
  for (size_t Position = Input.size(); Position-- > 0;)
    for (unsigned State = 0; State < States.names().size(); ++State)
      for (unsigned Next : targets(State, Position))
        if (Hopeful[Position + 1][Next])
          Hopeful[Position].set(State);
}

Diagnostic AutomatonRun::explainStuck() const {
  if (Position == Given.Input.size())
    return Diagnostic::error(
        *Given.File, (Position == 0 ? *Given.Start : Given.Input.back()).Range,
        "the input ends in the state '" + name() + "', which is not final");
  const Word &Next = Given.Input[Position];
  return Diagnostic::error(*Given.File, Next.Range,
                           "the state '" + name() + "' has no transition on '" +
                               Next.Text + "'");
}

std::optional<Diagnostic>
AutomatonRun::step(SmallVectorImpl<StringRef> *Rules) {
  SmallVector<unsigned> Targets(Given.targets(State, Position));
  if (Targets.empty())
    return explainStuck();
  // A single run takes the first choice, so it accepts if any run does.
  auto *Best = llvm::find_if(Targets, [&](unsigned Next) {
    return Given.Hopeful[Position + 1][Next];
  });
  if (Best != Targets.end())
    std::swap(*Best, Targets.front());
  StringRef From = name();
  State = Targets[fire(Rules)];
  Used.condition([&](raw_ostream &Out) {
    Out << name() << " ∈ δ(" << From << ", " << Given.Input[Position].Text
        << ')';
  });
  ++Position;
  return std::nullopt;
}

void AutomatonRun::printConfiguration(raw_ostream &Out) const {
  Out << Symbol::Open << name() << ", ";
  printString(Out, ArrayRef(Given.Input).drop_front(Position), Given.IsSpaced);
  Out << Symbol::Close;
}

const Language Automata = {"automaton", "A finite automaton and its input",
                           System<Automaton, AutomatonRun>::check};

} // namespace lockstep::systems
