#include "Campaign.h"

#include "../Files.h"
#include "../Streams.h"
#include "Tally.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Program.h"

#include <chrono>

namespace lockstep::driver {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Kind = Verdict::Kind;

/// The programs of one child process, which share the cost of warming it up.
static constexpr uint64_t BatchSize = 100;
static constexpr uint64_t MostInconclusivePercent = 5;

namespace {
struct SeedRange {
  uint64_t Begin;
  uint64_t End;
};

class Campaign {
public:
  Campaign(Session &Job, const fuzz::Generator *Only);

  void run();

private:
  uint64_t runBatch(uint64_t First);
  void investigate(uint64_t Seed, Trial Failing, Verdict Found);
  void showProgress(StringRef Task = "");
  void clearProgress();
  void conclude();

  Session &Job;
  const FuzzSettings &Options;
  const fuzz::Generator *Only;
  SeedRange Seeds;
  Tally Totals;
  Clock::time_point Start = Clock::now();
  Clock::time_point LastShown = Start;
};
} // namespace

static SeedRange shardOf(const FuzzSettings &Options) {
  auto Boundary = [&](__uint128_t Shard) -> uint64_t {
    return Options.FirstSeed + Shard * Options.Count / Options.Shards;
  };
  return {Boundary(Options.Shard - 1), Boundary(Options.Shard)};
}

/// A test that fails until \p Program has every property.
static std::string litTest(const fuzz::Sample &Program, StringRef Heading) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  auto PrintWords = [&](ArrayRef<std::string> Words) {
    for (const std::string &Word : Words)
      llvm::sys::printArg(Out << ' ', Word, /*Quote=*/false);
  };
  Out << Heading.rtrim() << "\n\nRUN: split-file %s %t\nRUN: ";
  if (Program.StressInterval != 0)
    Out << "LOCKSTEP_GC_STRESS=" << Program.StressInterval << ' ';
  Out << "lockstep-fuzz";
  PrintWords(Program.Options);
  Out << " %t/program." << Program.Language;
  PrintWords(Program.Arguments);
  Out << " < %t/input\n\n//--- program." << Program.Language << '\n'
      << Program.Source << "//--- input\n"
      << Program.Input << (Program.Input.empty() ? "" : "\n");
  return Text;
}

Campaign::Campaign(Session &Job, const fuzz::Generator *Only)
    : Job(Job), Options(Job.Options.Fuzz), Only(Only), Seeds(shardOf(Options)) {
}

void Campaign::clearProgress() {
  if (standardError().is_displayed())
    standardError() << "\r\033[K";
}

/// A terminal gets one line that changes, and a log a line now and then.
void Campaign::showProgress(StringRef Task) {
  bool IsTerminal = standardError().is_displayed();
  if (!IsTerminal && Clock::now() - LastShown < 10s)
    return;
  LastShown = Clock::now();
  clearProgress();
  standardError() << llvm::formatv(
      "{0} of {1} programs in {2} s: {3} failed, {4} inconclusive{5}{6}",
      Totals.programs(), Seeds.End - Seeds.Begin, (LastShown - Start) / 1s,
      Totals.count(Kind::Failed), Totals.count(Kind::Inconclusive), Task,
      IsTerminal ? "" : "\n");
  flushStreams();
}

void Campaign::investigate(uint64_t Seed, Trial Failing, Verdict Found) {
  // A candidate that runs out of time costs as much as a thousand others.
  unsigned TimeoutsLeft = 5;
  auto StillFails = [&](const fuzz::Sample &Candidate) {
    if (TimeoutsLeft == 0)
      return false;
    showProgress(llvm::formatv("; reducing seed {0} at {1} bytes", Seed,
                               Candidate.Source.size())
                     .str());
    Verdict Next = runTrials(Job, {{Candidate, Failing.How}}).front();
    if (StringRef(Next.Details).contains("ran out of time"))
      --TimeoutsLeft;
    if (Next.Is != Kind::Failed || Next.signature() != Found.signature())
      return false;
    Found = std::move(Next);
    return true;
  };
  size_t Before = Failing.Program.Source.size();
  fuzz::Sample Small =
      fuzz::reduce(Failing.Program, StillFails, Options.MostReductions);
  // Only the whole of `verify` can name the pass.
  if (Verdict Named = runTrials(Job, {{Small, Rigour::Full}}).front();
      Named.Is == Kind::Failed)
    Found = std::move(Named);

  StringRef Folder = Job.Options.Output.value_or(".");
  std::string Path =
      llvm::formatv("{0}/{1}-{2}.test", Folder, Small.Language, Seed);
  clearProgress();
  standardError() << llvm::formatv(
      "seed {0} fails, as program {1} of the campaign. {2} has it, reduced "
      "from {3} bytes to {4}\n{5}",
      Seed, Totals.programs(), Path, Before, Small.Source.size(),
      Found.Details);
  llvm::sys::fs::create_directories(Folder);
  deliver(Path, litTest(Small, Found.Details), FileUse::Data, Job.Report);
}

/// Returns the next seed.
uint64_t Campaign::runBatch(uint64_t First) {
  std::vector<Trial> Trials;
  for (uint64_t Seed = First; Seed < Seeds.End && Seed - First < BatchSize;
       ++Seed)
    Trials.push_back(
        {fuzz::generate(Seed, Only),
         Seed % Options.FullInterval == 0 ? Rigour::Full : Rigour::Quick});
  std::vector<Verdict> Verdicts = runTrials(Job, Trials);
  for (auto [Result, Each] : llvm::zip_first(Verdicts, Trials))
    Totals.add(Each.Program.Language, Result);
  size_t Last = Verdicts.size() - 1;
  if (Verdicts[Last].Is == Kind::Failed)
    investigate(First + Last, Trials[Last], Verdicts[Last]);
  return First + Verdicts.size();
}

void Campaign::conclude() {
  clearProgress();
  flushStreams();
  Totals.print(standardOutput());
  if (std::exchange(Job.Options.CountRules, false))
    Totals.printRules(standardError());
  if (uint64_t Failures = Totals.count(Kind::Failed))
    Job.Report.fail(ExitStatus::Disagreement,
                    Twine(Failures) + " of the programs failed");
  else if (Totals.count(Kind::Inconclusive) * 100 >
           Totals.programs() * MostInconclusivePercent)
    Job.Report
        .fail(ExitStatus::Limit, "more than " + Twine(MostInconclusivePercent) +
                                     "% of the programs were inconclusive")
        .note("give them more --fuel");
}

void Campaign::run() {
  uint64_t Seed = Seeds.Begin;
  while (Seed < Seeds.End && !Job.Report.hasErrors() &&
         Totals.count(Kind::Failed) < Options.MostFailures) {
    Seed = runBatch(Seed);
    showProgress();
  }
  conclude();
}

void runCampaign(Session &Job, const fuzz::Generator *Only) {
  Campaign(Job, Only).run();
}

void printSamples(Session &Job, const fuzz::Generator *Only) {
  auto [Begin, End] = shardOf(Job.Options.Fuzz);
  for (uint64_t Seed = Begin; Seed < End; ++Seed)
    standardOutput() << litTest(fuzz::generate(Seed, Only),
                                "Seed " + llvm::utostr(Seed));
}

} // namespace lockstep::driver
