// Petri nets, from Example 8. A set X of events that are not in conflict takes
// the case m to (m \ pre(X)) ∪ post(X), if pre(X) ⊆ m. Contact is an error.

#include "lockstep/Lang/Systems.h"

#include "System.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/StringExtras.h"

namespace lockstep::systems {

namespace {

constexpr StringRef OccurrenceName[] = {"occurrence"};
constexpr RuleSet Occurrence = {"step", OccurrenceName};

/// Sixteen independent events give this many steps.
constexpr size_t MostSteps = 65535;

using Conditions = llvm::BitVector;

struct Event {
  Word Name;
  Conditions Before;
  Conditions After;
};

struct Net {
  static constexpr StringRef Noun = "Petri net";
  static constexpr StringRef Punctuation = ":,";

  void read(LineReader &In, const FrontendJob &Job);
  void addConditions(LineReader &In, Conditions &Into);

  const SourceFile *File = nullptr;
  NameTable Names;
  Conditions Initial;
  std::vector<Event> Events;
};

using EventSet = SmallVector<const Event *, 4>;

class NetRun : public ChoosingMachine<NetRun> {
public:
  NetRun(const Net &Given, RuleLog &Log)
      : ChoosingMachine(Occurrence, Log), Given(Given), Case(Given.Initial) {}

  bool isFinal() override { return enabled().empty(); }
  size_t countChoices() override;
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  bool isCutShort() const override {
    return Steps && Steps->size() > MostSteps;
  }
  void printConfiguration(raw_ostream &Out) const override;
  void printLabel(raw_ostream &Out) const override;
  void printResult(raw_ostream &Out) const override {
    printConfiguration(Out);
    Out << '\n';
  }

private:
  EventSet enabled() const;
  std::optional<Diagnostic> findContact() const;
  void findSteps(size_t Most);

  const Net &Given;
  Conditions Case;
  /// The steps from this case, once they have been found. Copies share them.
  std::shared_ptr<std::vector<EventSet>> Steps;
  EventSet Last;
};

} // namespace

void Net::addConditions(LineReader &In, Conditions &Into) {
  for (const Word &Each : In.words()) {
    unsigned Number = Names.add(Each.Text);
    Into.resize(Names.names().size());
    Into.set(Number);
  }
}

/// line ::= `case` conditions | event `:` conditions `->` conditions
void Net::read(LineReader &In, const FrontendJob &Job) {
  File = &Job.File;
  NameTable EventNames;
  In.forEachLine([&] {
    if (!In.at(":", 1) && In.accept("case"))
      return addConditions(In, Initial);
    Event &Fresh = Events.emplace_back();
    Fresh.Name = In.expectWord("'case' or the name of an event");
    if (EventNames.find(Fresh.Name.Text))
      In.reject(Fresh.Name.Range,
                "there is already an event '" + Fresh.Name.Text + "'");
    EventNames.add(Fresh.Name.Text);
    In.expect(":");
    addConditions(In, Fresh.Before);
    In.expect("->");
    addConditions(In, Fresh.After);
  });
}

EventSet NetRun::enabled() const {
  EventSet Enabled;
  for (const Event &Each : Given.Events)
    if (!Each.Before.test(Case))
      Enabled.push_back(&Each);
  return Enabled;
}

std::optional<Diagnostic> NetRun::findContact() const {
  for (const Event *Each : enabled())
    for (unsigned Condition : Each->After.set_bits())
      if (Condition < Case.size() && Case[Condition])
        return Diagnostic::error(*Given.File, Each->Name.Range,
                                 "contact: the event '" + Each->Name.Text +
                                     "' can occur, but its postcondition '" +
                                     Given.Names.names()[Condition] +
                                     "' already holds");
  return std::nullopt;
}

/// Tries each event in before it leaves it out, so the first step is maximal.
void NetRun::findSteps(size_t Most) {
  Steps = std::make_shared<std::vector<EventSet>>();
  EventSet Enabled = enabled();
  EventSet Together;
  Conditions Taken;
  const Event **Next = Enabled.begin();
  while (Steps->size() < Most) {
    for (; Next != Enabled.end(); ++Next) {
      if (Taken.anyCommon((*Next)->Before))
        continue;
      Together.push_back(*Next);
      Taken |= (*Next)->Before;
    }
    if (Together.empty())
      return;
    Steps->push_back(Together);
    Taken.reset(Together.back()->Before);
    Next = llvm::lower_bound(Enabled, Together.pop_back_val()) + 1;
  }
}

size_t NetRun::countChoices() {
  if (findContact())
    return 0;
  findSteps(MostSteps + 1);
  return Steps->size();
}

std::optional<Diagnostic> NetRun::step(SmallVectorImpl<StringRef> *Rules) {
  if (std::optional<Diagnostic> Contact = findContact())
    return Contact;
  if (isCutShort())
    return Diagnostic::error("a case has more than " + Twine(MostSteps) +
                             " sets of events that can occur together");
  if (!Steps)
    findSteps(1);
  Last = (*Steps)[fire(Rules)];
  Steps.reset();
  for (const Event *Each : Last)
    Case.reset(Each->Before);
  for (const Event *Each : Last)
    Case |= Each->After;
  return std::nullopt;
}

void NetRun::printConfiguration(raw_ostream &Out) const {
  llvm::ListSeparator Comma;
  Out << '{';
  for (unsigned Condition : Case.set_bits()) {
    Marked Entry = Marked::storeEntry(Out << Comma);
    Out << Given.Names.names()[Condition];
  }
  Out << '}';
}

void NetRun::printLabel(raw_ostream &Out) const {
  llvm::ListSeparator Comma;
  Out << '{';
  for (const Event *Each : Last)
    Out << Comma << Each->Name.Text;
  Out << '}';
}

const Language PetriNets = {"petri", "A Petri net and its initial case",
                            System<Net, NetRun>::check};

} // namespace lockstep::systems
