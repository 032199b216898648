// The totals of a campaign.

#ifndef LOCKSTEP_LIB_DRIVER_FUZZ_TALLY_H
#define LOCKSTEP_LIB_DRIVER_FUZZ_TALLY_H

#include "Trial.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace lockstep::driver {

class Tally {
public:
  void add(StringRef Language, const Verdict &Result);

  uint64_t programs() const { return Total.programs(); }
  uint64_t count(Verdict::Kind Which) const { return Total.count(Which); }

  /// A row a language, and then the totals.
  void print(raw_ostream &Out) const;
  /// Prints `count language judgement (name)` for each rule, unused ones too.
  void printRules(raw_ostream &Out) const;

private:
  struct Row {
    uint64_t programs() const;
    uint64_t count(Verdict::Kind Which) const { return Verdicts.lookup(Which); }
    void print(raw_ostream &Out, StringRef Name) const;

    llvm::DenseMap<Verdict::Kind, uint64_t> Verdicts;
    llvm::MapVector<StringRef, uint64_t> RuleUses;
  };

  std::map<StringRef, Row> Languages;
  Row Total;
  llvm::StringSet<> RuleNames;
};

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FUZZ_TALLY_H
