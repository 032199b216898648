#include "lockstep/Semantics/Rule.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep {

RuleCounter RuleLog::counter(const RuleSet &Rules) {
  for (Tally &Known : Tallies)
    if (Known.Rules == &Rules)
      return RuleCounter(Rules, Known.Counts, Tree);
  Tallies.push_back({&Rules, std::vector<uint64_t>(Rules.Names.size())});
  return RuleCounter(Rules, Tallies.back().Counts, Tree);
}

void RuleLog::print(raw_ostream &Out) const {
  for (const auto &[Rules, Counts] : Tallies)
    for (auto [Name, Count] : llvm::zip_equal(Rules->Names, Counts))
      Out << Count << ' ' << Rules->Judgement << " (" << Name << ")\n";
}

} // namespace lockstep
