// Ties the parts of the expression language into a row of the driver's table.

#include "lockstep/Lang/Expr.h"

#include "Lower.h"
#include "Parser.h"
#include "Rules.h"

namespace lockstep::expr {

static constexpr Variant ShortCircuit = {
    "short-circuit", "'and' and 'or' evaluate their second operand only if "
                     "they need it"};

namespace {
struct ExprProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << spelling(Source.Ty) << '\n';
  }
  std::vector<Input> inputs() const override { return Source.FreeIdentifiers; }
  std::vector<Oracle> oracles() const override { return expr::oracles(Source); }
  void lower(ir::Module &Target) const override { expr::lower(Source, Target); }

  Tree Syntax;
  CheckedProgram Source;
};
} // namespace

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<ExprProgram>();
  parse(Job.File, Result->Syntax, Job.Report);
  if (Job.Report.hasErrors())
    return nullptr;
  Result->Source = check(*Result->Syntax.Root, Job);
  Result->Source.ShortCircuits = Job.Options.has(ShortCircuit.Name);
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language Expr = {"expr", "The expression language of CSE 428",
                       parseAndCheck, ShortCircuit};

} // namespace lockstep::expr
