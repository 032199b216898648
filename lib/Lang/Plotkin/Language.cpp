// Ties the parts of Plotkin's language into a row of the driver's table.

#include "lockstep/Lang/Plotkin.h"

#include "Lower.h"
#include "Parser.h"
#include "Rules.h"

namespace lockstep::plotkin {

static constexpr Variant OrLeft = {
    "or-left", "'or' stops if its left operand is tt", true, "or"};
static constexpr Variant OrRight = {
    "or-right", "'or' starts on the right, and stops if that is tt", true,
    "or"};
static constexpr Variant OrParallel = {
    "or-parallel", "'or' interleaves its operands until either is tt", false,
    "or"};
static constexpr Variant Variants[] = {OrLeft, OrRight, OrParallel,
                                       ExactStoreVariant};

namespace {
struct PlotkinProgram : Program {
  void printSyntax(raw_ostream &Out) const override {
    Out << *Source.Root << '\n';
  }
  void printType(raw_ostream &Out) const override {
    Out << Source.Ty->toString() << '\n';
  }
  std::vector<Input> inputs() const override { return Source.inputs(); }
  std::vector<Oracle> oracles() const override {
    if (isWithinL(Source))
      return {structuralOracle(Source), smcOracle(Source)};
    return {structuralOracle(Source)};
  }
  void lower(ir::Module &Target) const override {
    plotkin::lower(Source, Target);
  }

  Tree Syntax;
  CheckedProgram Source;
};
} // namespace

static Disjunction chosenDisjunction(const LanguageOptions &Options) {
  if (Options.has(OrLeft.Name))
    return Disjunction::Left;
  if (Options.has(OrRight.Name))
    return Disjunction::Right;
  return Options.has(OrParallel.Name) ? Disjunction::Parallel
                                      : Disjunction::Complete;
}

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<PlotkinProgram>();
  parse(Job.File, Result->Syntax, Job.Report);
  if (Job.Report.hasErrors())
    return nullptr;
  Result->Source = check(Job, Result->Syntax);
  Result->Source.Or = chosenDisjunction(Job.Options);
  Result->Source.HasExactStore = Job.Options.has(ExactStoreVariant.Name);
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language Plotkin = {"plotkin",
                          "Plotkin's language, from L to modules and classes",
                          parseAndCheck, Variants};

} // namespace lockstep::plotkin
