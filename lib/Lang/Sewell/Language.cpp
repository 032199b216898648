// Ties the parts of L1, L2 and L3 into three rows of the driver's table.

#include "lockstep/Lang/Sewell.h"

#include "Checker.h"
#include "Lower.h"
#include "Parser.h"
#include "Scopes.h"

namespace lockstep::sewell {

namespace {
struct SewellProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << TypePrinter(TypePrinter::Naming::Alphabetical)(Source.Root->Ty)
        << '\n';
  }
  std::vector<Input> inputs() const override { return Source.inputs(); }
  std::vector<Oracle> oracles() const override { return {}; }
  void lower(ir::Module &Target) const override {
    sewell::lower(Source, Target);
  }

  Tree Source;
};
} // namespace

/// L1 has no functions, and so only the first few.
static constexpr Variant Variants[] = {
    {"right-to-left", "Operands are evaluated from right to left", true,
     "order"},
    {"assign-returns-value", "An assignment yields the value assigned"},
    ExactStoreVariant,
    {"call-by-name", "An argument is evaluated at each use", true, "passing"},
    {"call-by-need", "An argument is evaluated at its first use", true,
     "passing"},
};

static Dialect chooseDialect(Level Tier, const LanguageOptions &Options) {
  Dialect Choices{Tier};
  if (Options.has("call-by-name"))
    Choices.Arguments = Passing::ByName;
  if (Options.has("call-by-need"))
    Choices.Arguments = Passing::ByNeed;
  Choices.IsRightToLeft = Options.has("right-to-left");
  Choices.AssignReturnsValue = Options.has("assign-returns-value");
  Choices.HasExactStore = Options.has(ExactStoreVariant.Name);
  Choices.HasSubtyping = Options.Subtyping;
  return Choices;
}

template <Level Tier>
static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<SewellProgram>();
  Tree &Source = Result->Source;
  Source.File = &Job.File;
  Source.Choices = chooseDialect(Tier, Job.Options);
  TypeVariables Variables;
  Parser(Source, Variables, Job.Report).parseProgram();
  if (Job.Report.hasErrors())
    return nullptr;
  resolveNames(Source, Job.Report);
  if (Job.Report.status() != ExitStatus::Limit)
    checkTypes(Source, Job);
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language L1 = {"l1", "Sewell's first imperative language",
                     parseAndCheck<Level::L1>, Variants};
const Language L2 = {"l2", "L1 with functions", parseAndCheck<Level::L2>,
                     Variants, /*HasSubtyping=*/true};
const Language L3 = {"l3", "L2 with data and references",
                     parseAndCheck<Level::L3>, Variants, /*HasSubtyping=*/true};

} // namespace lockstep::sewell
