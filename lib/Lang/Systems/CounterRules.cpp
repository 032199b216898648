// The transitions between configurations <m, i, j, k>. The text names the cases
// for I, and those for J and K follow suit.

#include "Counters.h"

#include "lockstep/Semantics/Primitives.h"

namespace lockstep::systems {

namespace {

/// By counter, and then by the form of the instruction.
constexpr StringRef CaseNames[] = {"II", "ID", "IZ", "JI", "JD",
                                   "JZ", "KI", "KD", "KZ"};
constexpr RuleSet Cases = {"step", CaseNames};

class CounterRun : public Machine {
public:
  CounterRun(const CounterProgram &Source, Execution &Run, RuleLog &Log)
      : Source(Source), Used(Log.counter(Cases)),
        Store(initialStore(Source.inputs(), Run.Arguments, /*IsExact=*/false)) {
  }

  /// T = {<m, 0, j, 0> | Om = stop}
  bool isFinal() override {
    return current().Kind == Instruction::Stop && counter(0).isZero() &&
           counter(2).isZero();
  }
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  void printConfiguration(raw_ostream &Out) const override;
  void printResult(raw_ostream &Out) const override {
    printStore(Out << counter(1) << '\n', Store);
  }

private:
  const Instruction &current() const { return Source.Code[Number - 1]; }
  const Integer &counter(unsigned Which) const {
    return Store.find(CounterNames[Which])->second;
  }
  Diagnostic stuck(const Twine &Why) const {
    return Diagnostic::error(*Source.File, current().Range, Why);
  }

  const CounterProgram &Source;
  RuleCounter Used;
  uint64_t Number = 1;
  NamedIntegers Store;
};

} // namespace

std::optional<Diagnostic> CounterRun::step(SmallVectorImpl<StringRef> *Rules) {
  const Instruction &Now = current();
  StringRef Name = CounterNames[Now.Counter];
  Integer &Count = Store.find(Name)->second;
  if (Now.Kind == Instruction::Stop)
    return stuck("the machine may stop only when I and K are 0");
  if (Now.Kind == Instruction::Decrement && Count.isZero())
    return stuck("cannot decrement " + Name + ", which is 0");
  uint64_t Next =
      Now.Targets[Now.Kind == Instruction::ZeroTest && !Count.isZero()];
  if (!Source.has(Next))
    return stuck("there is no instruction " + Twine(Next));

  if (Now.Kind == Instruction::Increment)
    Count = Count + 1;
  else if (Now.Kind == Instruction::Decrement)
    Count = Count - 1;
  Number = Next;
  unsigned Case = 3 * Now.Counter + Now.Kind;
  Used.fire(Case);
  if (Rules)
    Rules->push_back(Cases.name(Case));
  return std::nullopt;
}

void CounterRun::printConfiguration(raw_ostream &Out) const {
  Out << Symbol::Open << Number;
  for (unsigned Which = 0; Which < std::size(CounterNames); ++Which)
    Out << ", " << counter(Which);
  Out << Symbol::Close;
}

Oracle counterOracle(const CounterProgram &Source) {
  return {"transitions", [&Source](Execution &Run, RuleLog &Log) {
            return std::make_unique<CounterRun>(Source, Run, Log);
          }};
}

} // namespace lockstep::systems
