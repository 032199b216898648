// Ties the parts of Scott and Strachey's language into a row of the driver's
// table.

#include "lockstep/Lang/Strachey.h"

#include "Lower.h"
#include "Parser.h"
#include "Rules.h"

namespace lockstep::strachey {

namespace {
struct StracheyProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << (Source.IsCommand ? "command" : "expression") << '\n';
  }
  std::vector<Input> inputs() const override { return Source.Locations; }
  std::vector<Oracle> oracles() const override {
    return strachey::oracles(Source);
  }
  void lower(ir::Module &Target) const override {
    strachey::lower(Source, Target);
  }

  Tree Syntax;
  CheckedProgram Source;
};
} // namespace

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<StracheyProgram>();
  parse(Job.File, Result->Syntax, Job.Report);
  if (Job.Report.hasErrors())
    return nullptr;
  Result->Source = check(Job.File, *Result->Syntax.Root, Job.Report);
  Result->Source.HasExactStore = Job.Options.has(ExactStoreVariant.Name);
  Result->Source.Approximation = Job.Options.Approximation;
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language Strachey = {.Name = "strachey",
                           .Summary = "Scott and Strachey's language",
                           .Check = parseAndCheck,
                           .Variants = ExactStoreVariant,
                           .HasApproximations = true};

} // namespace lockstep::strachey
