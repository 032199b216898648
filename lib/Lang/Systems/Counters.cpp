// Reads a counter machine, and ties its parts into a row of the driver's table.

#include "Counters.h"
#include "LineReader.h"

#include "lockstep/Lang/Systems.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::systems {

namespace {
struct CounterMachine : Program {
  void printSyntax(raw_ostream &Out) const override { Out << Text; }
  void printType(raw_ostream &Out) const override {
    Out << "three-counter machine\n";
  }
  std::vector<Input> inputs() const override { return Source.inputs(); }
  std::vector<Oracle> oracles() const override {
    return {counterOracle(Source)};
  }
  void lower(ir::Module &Target) const override {
    systems::lower(Source, Target);
  }

  CounterProgram Source;
  std::string Text;
};
} // namespace

std::vector<Input> CounterProgram::inputs() {
  std::vector<Input> Inputs;
  for (StringRef Name : CounterNames)
    Inputs.push_back({Name.str(), /*IsNatural=*/true});
  return Inputs;
}

static uint64_t parseNumber(LineReader &In) {
  Word Given = In.expectWord("the number of an instruction");
  uint64_t Number = 0;
  if (Given.Text.getAsInteger(10, Number))
    In.reject(Given.Range, "expected the number of an instruction, found '" +
                               Given.Text + "'");
  return Number;
}

/// Returns the position of the next word among \p Choices.
static unsigned parseChoice(LineReader &In, ArrayRef<StringRef> Choices) {
  std::string Wanted =
      llvm::join(Choices.drop_back(), ", ") + " or " + Choices.back().str();
  Word Given = In.expectWord(Wanted);
  const StringRef *Found = llvm::find(Choices, Given.Text);
  if (Found == Choices.end())
    In.reject(Given.Range,
              "expected " + Wanted + ", found '" + Given.Text + "'");
  return Found - Choices.begin();
}

/// line ::= [number `:`] instruction
/// instruction ::= (`inc` | `dec`) counter `:` number
///               | `zero` counter `:` number `/` number | `stop`
static Instruction parseInstruction(LineReader &In, size_t Number) {
  Instruction Parsed;
  Parsed.Range = In.line();
  if (In.at(":", 1) && !In.at("inc") && !In.at("dec") && !In.at("zero")) {
    if (parseNumber(In) != Number)
      In.reject(In.line(), "this is instruction " + Twine(Number));
    In.expect(":");
  }
  unsigned Kind = parseChoice(In, {"inc", "dec", "zero", "stop"});
  if (Kind >= Instruction::Stop)
    return Parsed;
  Parsed.Kind = static_cast<Instruction::Form>(Kind);
  Parsed.Counter = parseChoice(In, CounterNames);
  In.expect(":");
  Parsed.Targets.push_back(parseNumber(In));
  if (Parsed.Kind == Instruction::ZeroTest) {
    In.expect("/");
    Parsed.Targets.push_back(parseNumber(In));
  }
  return Parsed;
}

static std::unique_ptr<Program> parseAndCheck(const FrontendJob &Job) {
  auto Result = std::make_unique<CounterMachine>();
  Result->Source.File = &Job.File;
  std::vector<Instruction> &Code = Result->Source.Code;
  LineReader In(Job, ":/");
  In.forEachLine(
      [&] { Code.push_back(parseInstruction(In, Code.size() + 1)); });
  Result->Text = In.normalText();
  return Job.Report.hasErrors() ? nullptr : std::move(Result);
}

const Language CounterMachines = {"counters", "A three-counter machine",
                                  parseAndCheck};

} // namespace lockstep::systems
