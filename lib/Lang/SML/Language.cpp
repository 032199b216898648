// Ties the parts of Standard ML into a row of the driver's table.

#include "lockstep/Lang/SML.h"

#include "Conversation.h"
#include "Lower/Lower.h"
#include "Project.h"
#include "Rules/Rules.h"

namespace lockstep::sml {

namespace {
struct SMLProgram : Program {
  explicit SMLProgram(const FrontendJob &Job)
      : Whole(std::make_unique<Project>(Job)), Report(Job.Report) {}

  void printSyntax(raw_ostream &Out) const override {
    syntax::print(Out, Whole->Parsed);
  }
  void printType(raw_ostream &Out) const override {
    print(Out, Whole->Bound, Whole->Types);
  }
  std::vector<Input> inputs() const override { return {}; }
  std::vector<std::string> sources() const override { return Whole->Paths; }
  std::vector<Oracle> oracles() const override {
    return {{.Name = "definition",
             .Evaluate =
                 [this](Execution &Run, RuleLog &Log) {
                   return beginEvaluation(Whole->Elaborated, Run, Log)
                       ->proceed(0)
                       .End.value_or(Outcome());
                 },
             .HasDerivations = false}};
  }
  void lower(ir::Module &Target) const override {
    sml::lower(Whole->Elaborated, Whole->Types, Target, Report);
  }

  std::unique_ptr<Project> Whole;
  Diagnostics &Report;
};
} // namespace

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<SMLProgram>(Job);
  // Even after an error it holds the files that the messages quote.
  Result->Whole->load();
  return Result;
}

static constexpr StringRef OtherExtensions[] = {"sig", "fun", "mlb"};

const Language StandardML = {.Name = "sml",
                             .Summary =
                                 "Standard ML '97, with its Basis Library",
                             .Check = parseAndCheck,
                             .OtherExtensions = OtherExtensions,
                             .IsWholeProgram = true,
                             .Converse = converse};

} // namespace lockstep::sml
