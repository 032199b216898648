// Finds where the rules apply. The term is kept as a focus inside a stack of
// context rules, so the search for a step starts where the last one was made.
// It meets redexes outermost first, and then in the order of their holes.

#include "Machine.h"

#include "Display.h"
#include "Key.h"
#include "Rules.h"

#include "lockstep/Semantics/Primitives.h"

namespace lockstep::sewell {

/// A context this deep takes a few gigabytes.
static constexpr size_t MaxContext = 12'000'000;

namespace {
/// A term that steps when the part in its hole does.
struct Frame {
  TermRef Outer;
  uint32_t Turn;
  bool HeldValue; ///< The part was a value when it was taken out.
};

/// A configuration, taken apart at one of its subterms.
struct Zipper {
  const Rules *Definition;
  TermRef Focus;
  std::vector<Frame> Context;
  Store Cells;

  size_t holeOf(const Frame &Around) const {
    return Definition->hole(*Around.Outer, Around.Turn);
  }
  /// What the focus has in a hole; null for a thunk that is being reduced.
  const Term *partAt(size_t Turn) const;
  void enter(size_t Turn);
  /// Returns the turn of the hole that it has filled.
  size_t leave();
  void leaveAll() {
    while (!Context.empty())
      leave();
  }
};

class SmallStep : public Resumable {
public:
  SmallStep(const Tree &Program, Configuration Start, Execution &Run,
            RuleLog &Log);

  Configuration configuration() const override;

  bool isFinal() override;
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Chain) override;
  bool isTooDeep() const override { return At.Context.size() > MaxContext; }

  void printConfiguration(raw_ostream &Out) const override {
    printLevel(Out, 0);
  }
  void printResult(raw_ostream &Out) const override {
    Fixed->Show.printResult(Out, *At.Focus, At.Cells);
  }
  size_t redexLevel() const override { return At.Context.size(); }
  void printLevel(raw_ostream &Out, size_t Level) const override;

  size_t countChoices() override;
  void choose(size_t Choice) override;
  std::unique_ptr<Machine> clone() const override {
    return std::make_unique<SmallStep>(*this);
  }
  void printKey(raw_ostream &Out) const override;

private:
  /// What the copies of a machine share.
  struct Setting {
    const Tree &Program;
    Rules Definition;
    Display Show;
  };

  const Dialect &choices() const { return Fixed->Program.Choices; }
  bool isAtRedex();
  bool findNextRedex(size_t Turn);
  bool findFirstRedex();
  void refocus();
  void focusOnStuckPart();
  void recordCondition(const Term &Redex);
  Step ruleOf(const Frame &Around) const {
    return Fixed->Definition.contextRule(*Around.Outer, At.holeOf(Around));
  }

  std::shared_ptr<Setting> Fixed;
  RuleCounter Used;
  Zipper At;
  /// The rule for the focus. There is none at a final or stuck configuration.
  std::optional<Step> Axiom;
  bool IsFocused = false;
  /// The search has skipped a redex, so the next must start from the top.
  bool HasSkipped = false;
  /// How many frames have had their rule counted, which happens once each.
  size_t Counted = 0;
};
} // namespace

const Term *Zipper::partAt(size_t Turn) const {
  if (Focus->is(Form::Thunk))
    return Cells[Focus->index()].Contents.get();
  return Focus->part(Definition->hole(*Focus, Turn)).get();
}

void Zipper::enter(size_t Turn) {
  TermRef Part = Focus->is(Form::Thunk)
                     ? std::move(Cells[Focus->index()].Contents)
                     : Term::takePart(Focus, Definition->hole(*Focus, Turn));
  Context.push_back(
      {std::move(Focus), static_cast<uint32_t>(Turn), Part->isValue()});
  Focus = std::move(Part);
}

size_t Zipper::leave() {
  Frame Around = std::move(Context.back());
  Context.pop_back();
  if (Around.Outer->is(Form::Thunk))
    Cells[Around.Outer->index()].Contents = std::move(Focus);
  else
    Term::fill(Around.Outer, holeOf(Around), std::move(Focus));
  Focus = std::move(Around.Outer);
  return Around.Turn;
}

SmallStep::SmallStep(const Tree &Program, Configuration Start, Execution &Run,
                     RuleLog &Log)
    : Fixed(new Setting{Program, Rules(Program),
                        Display(Program, Run.Arguments)}),
      Used(Log.counter(StepRules)), At{&Fixed->Definition,
                                       std::move(Start.Focus),
                                       {},
                                       std::move(Start.Cells)} {}

Configuration SmallStep::configuration() const {
  Zipper Whole = At;
  Whole.leaveAll();
  return {Whole.Focus, std::move(Whole.Cells)};
}

//===- Finding a redex ----------------------------------------------------===//

bool SmallStep::isAtRedex() {
  Axiom = Fixed->Definition.axiomFor(*At.Focus, At.Cells);
  return Axiom.has_value();
}

/// Looks in the holes of the focus from \p Turn on, and then further out.
bool SmallStep::findNextRedex(size_t Turn) {
  bool ReducesValues = choices().Arguments == Passing::Beta;
  Axiom.reset();
  while (true) {
    if (Turn == Fixed->Definition.countHoles(*At.Focus)) {
      if (At.Context.empty() ||
          (!At.Focus->isValue() && !choices().HasFreeOrder))
        return false;
      Turn = At.leave() + 1;
      Counted = std::min(Counted, At.Context.size());
    } else if (const Term *Part = At.partAt(Turn);
               !Part ||
               (ReducesValues ? Part->isPlainData() : Part->isValue())) {
      ++Turn;
    } else {
      At.enter(std::exchange(Turn, 0));
      if (isAtRedex())
        return true;
    }
  }
}

bool SmallStep::findFirstRedex() {
  At.leaveAll();
  Counted = 0;
  HasSkipped = false;
  return isAtRedex() || findNextRedex(0);
}

/// A step can make a redex of an outer term by making a value of its part.
/// With a free order it has other ways too, so a search that fails is repeated
/// from the top.
void SmallStep::refocus() {
  if (std::exchange(IsFocused, true))
    return;
  size_t Turn = 0;
  while (!At.Context.empty() && At.Focus->isValue() &&
         !At.Context.back().HeldValue)
    Turn = At.leave();
  Counted = std::min(Counted, At.Context.size());
  if (!HasSkipped && (isAtRedex() || findNextRedex(Turn)))
    return;
  if (choices().HasFreeOrder && !findFirstRedex())
    focusOnStuckPart();
}

void SmallStep::focusOnStuckPart() {
  size_t Turn = 0;
  while (!At.Focus->isValue() &&
         Turn < Fixed->Definition.countHoles(*At.Focus)) {
    if (const Term *Part = At.partAt(Turn); Part && !Part->isValue())
      At.enter(std::exchange(Turn, 0));
    else
      ++Turn;
  }
}

bool SmallStep::isFinal() {
  refocus();
  return !Axiom && At.Focus->isValue();
}

/// Normal order is deterministic by taking the first redex. Where the rules
/// should leave only one, they are still counted, which tests determinacy.
size_t SmallStep::countChoices() {
  refocus();
  if (!Axiom || (choices().HasFreeOrder && !choices().IsNondeterministic))
    return 1;
  size_t Count = 0;
  for (bool Found = findFirstRedex(); Found; Found = findNextRedex(0))
    ++Count;
  findFirstRedex();
  return Count;
}

void SmallStep::choose(size_t Choice) {
  refocus();
  if (!Axiom || !choices().IsNondeterministic)
    return;
  findFirstRedex();
  for (size_t Skipped = 0; Skipped < Choice; ++Skipped)
    findNextRedex(0);
  HasSkipped = Choice != 0;
}

//===- Making a step, and showing it --------------------------------------===//

std::optional<Diagnostic> SmallStep::step(SmallVectorImpl<StringRef> *Chain) {
  refocus();
  if (!Axiom) {
    std::string Printed;
    llvm::raw_string_ostream Out(Printed);
    Fixed->Show.printTerm(Out, *At.Focus, At.Cells);
    return Fixed->Definition.explainStuck(*At.Focus, Printed);
  }
  for (; Counted < At.Context.size(); ++Counted)
    Used.fire(ruleOf(At.Context[Counted]));
  Used.fire(*Axiom);
  if (Chain) {
    for (const Frame &Around : At.Context)
      Chain->push_back(StepRules.name(ruleOf(Around)));
    Chain->push_back(StepRules.name(*Axiom));
  }
  TermRef Redex = std::move(At.Focus);
  At.Focus = Fixed->Definition.apply(*Axiom, *Redex, At.Cells);
  if (Used.isRecording())
    recordCondition(*Redex);
  IsFocused = false;
  return std::nullopt;
}

/// The side condition of the rule by which \p Redex has become the focus.
void SmallStep::recordCondition(const Term &Redex) {
  auto Text = [&](const Term &Phrase) {
    return capture([&](raw_ostream &Out) {
      Fixed->Show.printTerm(Out, Phrase, At.Cells);
    });
  };
  std::string Condition;
  if (Redex.is(Form::Operation))
    Condition = Text(*At.Focus) + " = (" + Text(Redex) + ")";
  else if (Redex.is(Form::Deref))
    Condition = "s(" + Text(*Redex.part(0)) + ") = " + Text(*At.Focus);
  else if (Redex.is(Form::Thunk))
    Condition = "s(" + Text(Redex) + ") = " + Text(*At.Focus);
  else if (Redex.is(Form::Assign))
    Condition = Text(*Redex.part(0)) + " ∈ dom(s)";
  else if (Redex.is(Form::Ref))
    Condition = Text(*At.Focus) + " ∉ dom(s)";
  else
    return;
  Used.condition([&](raw_ostream &Out) { Out << Condition; });
}

void SmallStep::printLevel(raw_ostream &Out, size_t Level) const {
  Zipper Whole = At;
  // The focus is copied, since the same term may also stand elsewhere.
  TermRef Redex = Whole.Focus = At.Focus->copy();
  bool IsMarked = IsFocused && (Axiom || !Redex->isValue());

  // The variables of a level may be bound further out, up to the nearest thunk.
  TermRef Root;
  SmallVector<size_t> Path;
  while (!Whole.Context.empty()) {
    const Frame &Around = Whole.Context.back();
    if (!Root && Whole.Context.size() <= Level) {
      if (Around.Outer->is(Form::Thunk))
        Root = Whole.Focus;
      else
        Path.push_back(Whole.holeOf(Around));
    }
    Whole.leave();
  }
  std::ranges::reverse(Path);
  Fixed->Show.printConfiguration(Out, {Root ? Root : Whole.Focus, Path},
                                 Whole.Cells, IsMarked ? Redex.get() : nullptr);
}

void SmallStep::printKey(raw_ostream &Out) const {
  Configuration Whole = configuration();
  sewell::printKey(Out, *Whole.Focus, Whole.Cells,
                   Fixed->Program.Locations.size());
}

std::unique_ptr<Resumable> resume(const Tree &Program, Configuration Start,
                                  Execution &Run, RuleLog &Log) {
  return std::make_unique<SmallStep>(Program, std::move(Start), Run, Log);
}

static Store initialCells(const Tree &Program, NamedIntegers Given) {
  Given.insert(Program.Defaults.begin(), Program.Defaults.end());
  Given = initialStore(Program.inputs(), Given, Program.Choices.HasExactStore);
  Store Cells;
  for (const NamedLocation &Each : Program.Locations) {
    Cell &Fresh = Cells.emplace_back();
    if (auto Found = Given.find(Each.Name); Found != Given.end())
      Fresh.Contents = Term::integer(Found->second, *Program.Root);
  }
  return Cells;
}

Oracle smallStepOracle(const Tree &Program) {
  return {"small-step", [&Program](Execution &Run, RuleLog &Log) {
            return resume(
                Program,
                {Term::of(*Program.Root), initialCells(Program, Run.Arguments)},
                Run, Log);
          }};
}

} // namespace lockstep::sewell
