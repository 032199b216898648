#include "lockstep/Fuzz/Sample.h"

#include "Generators/Generators.h"

namespace lockstep::fuzz {

ArrayRef<Generator> allGenerators() {
  // clang-format off
  static constexpr Generator Table[] = {
      {"l1",        10, 30, generateL1, restateSewell},
      {"l2",        20, 45, generateL2, restateSewell},
      {"l3",        64, 50, generateL3, restateSewell},
      {"lc",        20, 30, generateLC, restateLC},
      {"expr",      12, 40, generateExpr},
      {"plotkin",   40, 45, generatePlotkin},
      {"strachey",  28, 45, generateStrachey},
      {"sml",        2, 120, generateSML},
      {"counters",   3,  0, generateCounters},
      {"automaton",  1,  0, generateAutomaton},
      {"grammar",    1,  0, generateGrammar},
      {"petri",      1,  0, generatePetriNet},
  };
  // clang-format on
  return Table;
}

const Generator *findGenerator(StringRef Language) {
  for (const Generator &Each : allGenerators())
    if (Each.Name == Language)
      return &Each;
  return nullptr;
}

static Sample make(const Generator &Maker, Chooser Choose) {
  static constexpr unsigned StressIntervals[] = {0, 1, 1, 2, 3, 7};
  unsigned Stress = StressIntervals[Choose.below(std::size(StressIntervals))];
  Sample Made = Maker.Make(Choose);
  Made.Language = Maker.Name;
  Made.StressInterval = Stress;
  Made.Choices = Choose.record();
  return Made;
}

static const Generator &chooseGenerator(Chooser &Choose) {
  SmallVector<const Generator *> Tickets;
  for (const Generator &Each : allGenerators())
    Tickets.append(Each.Share, &Each);
  return *Tickets[Choose.below(Tickets.size())];
}

Sample generate(uint64_t Seed, const Generator *Only) {
  Chooser Plan(~Seed, /*Size=*/0);
  unsigned Scale = Plan.oneIn(16) ? 4 : 1;
  const Generator &Maker = Only ? *Only : chooseGenerator(Plan);
  return make(Maker, Chooser(Seed, Maker.Size * Scale));
}

Sample replay(StringRef Language, const ChoiceTree &Choices) {
  return make(*findGenerator(Language), Chooser(Choices));
}

} // namespace lockstep::fuzz
