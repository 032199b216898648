// Ties the parts of LC into a row of the driver's table.

#include "lockstep/Lang/LC.h"

#include "Lower.h"
#include "Parser.h"
#include "Rules.h"

namespace lockstep::lc {

namespace {
struct LCProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << spelling(Source.Ty) << '\n';
  }
  std::vector<Input> inputs() const override { return Source.Locations; }
  std::vector<Oracle> oracles() const override { return lc::oracles(Source); }
  void lower(ir::Module &Target) const override { lc::lower(Source, Target); }

  Tree Syntax;
  CheckedProgram Source;
};
} // namespace

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<LCProgram>();
  parse(Job.File, Result->Syntax, Job.Report);
  if (Job.Report.hasErrors())
    return nullptr;
  Result->Source = check(*Result->Syntax.Root, Job);
  Result->Source.HasExactStore = Job.Options.has(ExactStoreVariant.Name);
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language LC = {"lc", "Pitts's language of commands", parseAndCheck,
                     ExactStoreVariant};

} // namespace lockstep::lc
