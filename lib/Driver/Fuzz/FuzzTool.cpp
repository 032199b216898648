// `lockstep-fuzz`: a campaign of random programs, or its checks on one file.

#include "../Choices.h"
#include "../Process.h"
#include "../Streams.h"
#include "Campaign.h"
#include "Properties.h"
#include "Trial.h"

namespace lockstep::driver {

static constexpr uint64_t DefaultFuel = 100'000;

static void examineFile(Session &Job) {
  checkProperties(Job, Rigour::Full);
  if (!Job.Report.hasErrors())
    standardOutput() << "every property holds\n";
}

static void fuzzCommand(Session &Job) {
  Settings &Options = Job.Options;
  if (!Options.Operands.empty())
    return examineFile(Job);

  Options.MostSteps = Options.MostSteps.value_or(DefaultFuel);
  if (!Options.Dialect.Variants.empty() || Options.Dialect.Subtyping ||
      !Options.Fuzz.AllowedErrors.empty())
    Job.misuse("in a campaign, each seed chooses its own variants and errors");
  if (Options.Fuzz.FirstSeed + Options.Fuzz.Count < Options.Fuzz.FirstSeed)
    Job.misuse("the seeds must stay below 2^64");
  const fuzz::Generator *Only = nullptr;
  if (Options.LanguageName)
    if (auto Found = choose("language", Options.LanguageName->lower(),
                            namesOf(fuzz::allGenerators()), Job.Report))
      Only = &fuzz::allGenerators()[*Found];
  if (!Job.Report.hasErrors())
    (Options.Fuzz.PrintsSamples ? printSamples : runCampaign)(Job, Only);
}

const Command FuzzCommand = {
    "lockstep-fuzz",
    "[FILE [NAME=VALUE...]]",
    "Check the compiler on random programs, or make the same checks on FILE",
    LanguageChoice | FuelOption | FuzzOptions,
    fuzzCommand,
    "--lang=l3 --count=5\n"
    "--seed=7 --count=1 --print"};

void runLockstepFuzz(int Argc, char **Argv, PipelineMaker MakePipeline) {
  runProcess(Argc, Argv, [&](ArrayRef<StringRef> Words) {
    Session Job(MakePipeline);
    execute(Job, FuzzCommand, FuzzCommand.Name, Words);
  });
}

} // namespace lockstep::driver
