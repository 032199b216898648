#include "Tally.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace lockstep::driver {

using Kind = Verdict::Kind;

static constexpr char RowFormat[] = "{0,-10}{1,9}{2,9}{3,13}{4,14}{5,8}{6,12}";

void Tally::add(StringRef Language, const Verdict &Result) {
  Row &Own = Languages[Language];
  ++Own.Verdicts[Result.Is];
  ++Total.Verdicts[Result.Is];
  if (Result.Is == Kind::Failed)
    return;
  for (StringRef Line : llvm::split(Result.Details, '\n')) {
    uint64_t Uses = 0;
    if (!Line.consumeInteger(10, Uses))
      Own.RuleUses[RuleNames.insert(Line.ltrim()).first->getKey()] += Uses;
  }
}

uint64_t Tally::Row::programs() const {
  uint64_t Sum = 0;
  for (uint64_t Count : llvm::make_second_range(Verdicts))
    Sum += Count;
  return Sum;
}

void Tally::Row::print(raw_ostream &Out, StringRef Name) const {
  size_t Unused = llvm::count(llvm::make_second_range(RuleUses), 0U);
  std::string Coverage =
      llvm::formatv("{0}/{1}", RuleUses.size() - Unused, RuleUses.size());
  std::string Line =
      llvm::formatv(RowFormat, Name, programs(), count(Kind::Agreed),
                    count(Kind::Interpreted), count(Kind::Inconclusive),
                    count(Kind::Failed), RuleUses.empty() ? "" : Coverage);
  Out << StringRef(Line).rtrim() << '\n';
}

void Tally::print(raw_ostream &Out) const {
  Out << llvm::formatv(RowFormat, "language", "programs", "agreed",
                       "oracle only", "inconclusive", "failed", "rules used")
      << '\n';
  for (const auto &[Name, Each] : Languages)
    Each.print(Out, Name);
  Total.print(Out, "total");
  double Share = static_cast<double>(count(Kind::Inconclusive)) /
                 std::max<uint64_t>(programs(), 1);
  Out << llvm::formatv("inconclusive: {0:P}\n", Share);
}

void Tally::printRules(raw_ostream &Out) const {
  for (const auto &[Name, Each] : Languages)
    for (const auto &[Rule, Uses] : Each.RuleUses)
      Out << Uses << ' ' << Name << ' ' << Rule << '\n';
}

} // namespace lockstep::driver
