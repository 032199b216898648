// Ties the parts of L1, L2 and L3 into three rows of the driver's table.

#include "lockstep/Lang/Sewell.h"

#include "Checker.h"
#include "Conversation.h"
#include "Lower.h"
#include "Machine.h"
#include "Parser.h"
#include "Scopes.h"

#include "lockstep/Semantics/Primitives.h"

namespace lockstep::sewell {

namespace {
struct SewellProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    if (!Source.Defaults.empty()) {
      printStoreInline(Out, Source.Defaults);
      Out << '\n';
    }
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << TypePrinter(TypePrinter::Naming::Alphabetical)(Source.Root->Ty)
        << '\n';
  }
  std::vector<Input> inputs() const override { return Source.inputs(); }
  std::vector<Oracle> oracles() const override {
    return {smallStepOracle(Source)};
  }
  void lower(ir::Module &Target) const override {
    sewell::lower(Source, Target);
  }

  Tree Source;
};
} // namespace

static constexpr Variant Variants[] = {
    {"right-to-left", "Operands are evaluated from right to left", true,
     "order"},
    {"any-order", "Any operand may take the next step", false, "order"},
    {"assign-returns-value", "An assignment yields the value assigned"},
    ExactStoreVariant,
    {"call-by-name", "An argument is evaluated at each use", true, "passing"},
    {"call-by-need", "An argument is evaluated at its first use", true,
     "passing"},
    {"normal-order",
     "The leftmost outermost redex is reduced, in functions too", false,
     "passing"},
    {"full-beta", "Any redex may be reduced, in functions too", false,
     "passing"},
};

/// L1 has no functions, and so no ways of passing arguments.
static constexpr ArrayRef<Variant> VariantsOfL1(Variants, 4);

static Dialect chooseDialect(Level Tier, const LanguageOptions &Options) {
  Dialect Choices{Tier};
  if (Options.has("call-by-name"))
    Choices.Arguments = Passing::ByName;
  if (Options.has("call-by-need"))
    Choices.Arguments = Passing::ByNeed;
  if (Options.has("normal-order") || Options.has("full-beta"))
    Choices.Arguments = Passing::Beta;
  Choices.IsNondeterministic =
      Options.has("any-order") || Options.has("full-beta");
  Choices.HasFreeOrder =
      Choices.IsNondeterministic || Choices.Arguments == Passing::Beta;
  Choices.IsRightToLeft = Options.has("right-to-left");
  Choices.AssignReturnsValue = Options.has("assign-returns-value");
  Choices.HasExactStore = Options.has(ExactStoreVariant.Name);
  Choices.HasSubtyping = Options.Subtyping;
  return Choices;
}

/// Two of the ways of passing arguments also settle the order of operands.
static void checkCombination(const FrontendJob &Job) {
  static constexpr std::pair<StringRef, StringRef> Rivals[] = {
      {"normal-order", "right-to-left"},
      {"normal-order", "any-order"},
      {"full-beta", "right-to-left"}};
  for (auto [One, Other] : Rivals)
    if (Job.Options.has(One) && Job.Options.has(Other))
      Job.Report.fail(ExitStatus::Usage, "the variants '" + One + "' and '" +
                                             Other + "' exclude one another");
}

template <Level Tier>
static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  checkCombination(Job);
  if (Job.Report.hasErrors())
    return nullptr;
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
                     parseAndCheck<Level::L1>, VariantsOfL1};
const Language L2 = {"l2", "L1 with functions", parseAndCheck<Level::L2>,
                     Variants, /*HasSubtyping=*/true};
const Language L3 = {.Name = "l3",
                     .Summary = "L2 with data and references",
                     .Check = parseAndCheck<Level::L3>,
                     .Variants = Variants,
                     .HasSubtyping = true,
                     .Converse = converse};

} // namespace lockstep::sewell
