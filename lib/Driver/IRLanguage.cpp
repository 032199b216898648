// The text of the IR as a language, whose oracle is the IR interpreter.

#include "Languages.h"
#include "lockstep/IR/Interpreter.h"
#include "lockstep/IR/Parser.h"
#include "lockstep/IR/Printer.h"

namespace lockstep::driver {

namespace {
class IRProgram final : public Program {
public:
  explicit IRProgram(const SourceFile &File) : File(File) {}

  bool parse(Diagnostics &Report) {
    return ir::parseModule(File, Parsed, Report);
  }

  void printSyntax(raw_ostream &Out) const override {
    ir::printModule(Out, Parsed);
  }
  void printType(raw_ostream &Out) const override {
    Out << ir::toString(Parsed.main().type()) << '\n';
  }
  std::vector<Input> inputs() const override { return Parsed.Inputs; }
  bool hasCommandLine() const override { return Parsed.HasCommandLine; }

  std::vector<Oracle> oracles() const override {
    return {
        {.Name = "interpreter", .Evaluate = [this](Execution &Run, RuleLog &) {
           return ir::interpret(Parsed, Run);
         }}};
  }

  /// Text that has parsed once parses again, and that makes the copy.
  void lower(ir::Module &Target) const override {
    Diagnostics None;
    ir::parseModule(File, Target, None);
  }

private:
  const SourceFile &File;
  ir::Module Parsed;
};
} // namespace

static std::unique_ptr<Program> checkIR(const FrontendJob &Job) {
  auto Checked = std::make_unique<IRProgram>(Job.File);
  if (!Checked->parse(Job.Report))
    return nullptr;
  return Checked;
}

const Language IRLanguage = {"ir", "Lockstep's typed IR, as text", checkIR};

} // namespace lockstep::driver
