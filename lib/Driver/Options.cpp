#include "Options.h"

#include "Choices.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace lockstep::driver {

namespace {
struct ProductName {
  StringRef Name;
  StringRef Extension;
};
} // namespace

/// In the order of Product.
static constexpr ProductName Products[] = {
    {"exe", ""},   {"ast", ".ast"}, {"ir", ".ir"}, {"llvm", ".ll"},
    {"bc", ".bc"}, {"asm", ".s"},   {"obj", ".o"}};

StringRef extensionOf(Product Form) {
  return Products[static_cast<size_t>(Form)].Extension;
}

SmallVector<StringRef> choicesOf(StringRef Name) {
  return llvm::StringSwitch<SmallVector<StringRef>>(Name)
      .Case("--emit", namesOf(Products))
      .Case("-march", {"x86-64", "native"})
      .Case("--default-int", {"32", "64", "inf"})
      .Case("--diagnostics", {"text", "json"})
      .Default({});
}

static void setMessageForm(const OptionUse &Use) {
  if (auto Found = choose("form of diagnostics", Use.Value, choicesOf(Use.Name),
                          Use.Report))
    Use.Into.Messages = static_cast<MessageForm>(*Found);
}

static void setProduct(const OptionUse &Use) {
  if (auto Found =
          choose("output form", Use.Value, namesOf(Products), Use.Report))
    Use.Into.Emit = static_cast<Product>(*Found);
}

static uint64_t readCount(const OptionUse &Use) {
  uint64_t Count = 0;
  if (Use.Value.getAsInteger(10, Count))
    Use.Report.fail(ExitStatus::Usage,
                    "'" + Use.Name +
                        "' needs a natural number below 2^64, not '" +
                        Use.Value + "'");
  return Count;
}

static uint64_t readPositive(const OptionUse &Use) {
  uint64_t Count = readCount(Use);
  if (Count == 0 && !Use.Report.hasErrors())
    Use.Report.fail(ExitStatus::Usage, "'" + Use.Name + "' must be at least 1");
  return Count;
}

static void appendList(std::vector<std::string> &List, StringRef Items) {
  for (StringRef Item : llvm::split(Items, ','))
    List.push_back(Item.trim().str());
}

static void setLevel(const OptionUse &Use) {
  Use.Into.Level = Use.Name.back() - '0';
}

static void setProcessor(const OptionUse &Use) {
  choose("processor", Use.Value, choicesOf(Use.Name), Use.Report);
  Use.Into.UsesThisProcessor = Use.Value == "native";
}

static void setDefaultInt(const OptionUse &Use) {
  static constexpr unsigned Widths[] = {32, 64, 0};
  if (auto Found =
          choose("width of int", Use.Value, choicesOf(Use.Name), Use.Report))
    Use.Into.Dialect.DefaultIntBits = Widths[*Found];
}

static void setPathVariable(const OptionUse &Use) {
  auto [Name, Value] = Use.Value.split('=');
  if (Name.empty() || !Use.Value.contains('='))
    Use.Report.fail(ExitStatus::Usage, "'" + Use.Name +
                                           "' needs NAME=VALUE, not '" +
                                           Use.Value + "'");
  Use.Into.Dialect.PathVariables[Name.str()] = Value;
}

static void setShard(const OptionUse &Use) {
  FuzzSettings &Fuzz = Use.Into.Fuzz;
  auto [Index, Count] = Use.Value.split('/');
  if (Index.getAsInteger(10, Fuzz.Shard) ||
      Count.getAsInteger(10, Fuzz.Shards) || Fuzz.Shard == 0 ||
      Fuzz.Shard > Fuzz.Shards)
    Use.Report.fail(ExitStatus::Usage,
                    "'" + Use.Name + "' needs I/N with I from 1 to N, not '" +
                        Use.Value + "'");
}

using Use = const OptionUse &;

static constexpr Option Table[] = {
    {"-o", "FILE", OutputOption, "Write to FILE; '-' is standard output",
     [](Use Given) { Given.Into.Output = Given.Value; }},
    {"--emit", "FORM", EmitOption,
     "Write exe (the default), ast, ir, llvm, bc, asm or obj", setProduct},
    {"--depfile", "FILE", EmitOption,
     "List the sources in FILE, for Make or Ninja",
     [](Use Given) { Given.Into.DependencyFile = Given.Value; }},
    {"-march", "NAME", LinkOption,
     "The processor: x86-64 (the default) or native", setProcessor},
    {"--static", "", LinkOption, "Link statically",
     [](Use Given) { Given.Into.LinkStatically = true; }},

    {"--passes", "A,B", OptToolOptions,
     "Run these passes, after those of any -O",
     [](Use Given) { appendList(Given.Into.Passes, Given.Value); }},
    {"--run", "", OptToolOptions, "Interpret the result instead of printing it",
     [](Use Given) { Given.Into.Interpret = true; }},

    {"--seed", "N", FuzzOptions, "The first seed; 1 by default",
     [](Use Given) { Given.Into.Fuzz.FirstSeed = readCount(Given); }},
    {"--count", "N", FuzzOptions, "How many seeds; 1000 by default",
     [](Use Given) { Given.Into.Fuzz.Count = readPositive(Given); }},
    {"--shard", "I/N", FuzzOptions, "Take the Ith of N equal parts of them",
     setShard},
    {"--full-every", "N", FuzzOptions,
     "Run the IR after each pass, and link, for each Nth seed",
     [](Use Given) { Given.Into.Fuzz.FullInterval = readPositive(Given); }},
    {"--failures", "N", FuzzOptions, "Stop after N failures; 10 by default",
     [](Use Given) { Given.Into.Fuzz.MostFailures = readPositive(Given); }},
    {"--reductions", "N", FuzzOptions,
     "Try at most N smaller programs for each",
     [](Use Given) { Given.Into.Fuzz.MostReductions = readCount(Given); }},
    {"--findings", "FOLDER", FuzzOptions, "Write their tests into FOLDER",
     [](Use Given) { Given.Into.Output = Given.Value; }},
    {"--print", "", FuzzOptions, "Print the programs instead of running them",
     [](Use Given) { Given.Into.Fuzz.PrintsSamples = true; }},
    {"--allow-error", "TEXT", FuzzOptions,
     "FILE may end in a dynamic error with TEXT in it",
     [](Use Given) { Given.Into.Fuzz.AllowedErrors.push_back(Given.Value); }},

    {"-O0", "", PassOptions, "Do not optimise", setLevel},
    {"-O1", "", PassOptions, "Optimise lightly", setLevel},
    {"-O2", "", PassOptions, "Optimise (what 'lockstep' does by default)",
     setLevel},
    {"-O3", "", PassOptions, "Optimise hardest", setLevel},
    {"-g", "", PassOptions, "Describe the source to debuggers and profilers",
     [](Use Given) { Given.Into.DebugInfo = true; }},
    {"--dump-after", "A,B", PassOptions,
     "Print the IR after these passes, 'lower' or 'all'",
     [](Use Given) { appendList(Given.Into.DumpedPasses, Given.Value); }},
    {"--skip-pass", "A,B", PassOptions, "Leave these passes out",
     [](Use Given) { appendList(Given.Into.SkippedPasses, Given.Value); }},
    {"--verify-each", "", PassOptions, "Run the IR verifier after each pass",
     [](Use Given) { Given.Into.VerifyEach = true; }},
    {"--time-passes", "", PassOptions, "Print how long each stage has taken",
     [](Use Given) { Given.Into.ShowTimes = true; }},
    {"--list-passes", "", PassOptions, "Print the names of the passes",
     [](Use Given) { Given.Into.ShowPasses = true; }},

    {"--lang", "NAME", LanguageChoice,
     "The language, whatever the file's extension",
     [](Use Given) { Given.Into.LanguageName = Given.Value; }},
    {"--variant", "A,B", LanguageChoice, "Other design choices of the language",
     [](Use Given) { appendList(Given.Into.Dialect.Variants, Given.Value); }},
    {"--subtyping", "", LanguageChoice, "Check with subtyping",
     [](Use Given) { Given.Into.Dialect.Subtyping = true; }},
    {"--default-int", "BITS", LanguageChoice,
     "The width of Standard ML's int: 32, 64 or inf", setDefaultInt},
    {"--path-var", "NAME=VALUE", LanguageChoice,
     "What $(NAME) means in an ML Basis file", setPathVariable},
    {"--rule-counts", "", LanguageChoice, "Print how often each rule was used",
     [](Use Given) { Given.Into.CountRules = true; }},

    {"--fuel", "N", FuelOption, "Stop after N steps",
     [](Use Given) { Given.Into.MostSteps = readCount(Given); }},
    {"--machine", "NAME", OracleChoice,
     "Which of the language's semantics to run",
     [](Use Given) { Given.Into.Machine = Given.Value; }},
    {"--approximation", "N", OracleChoice,
     "Use the Nth approximant of each fixed point",
     [](Use Given) { Given.Into.Dialect.Approximation = readCount(Given); }},

    {"--judgement", "NAME", DeriveOptions, "What to derive: type, eval or step",
     [](Use Given) { Given.Into.JudgementName = Given.Value; }},
    {"--step", "N", DeriveOptions, "Derive the Nth step, counting from 1",
     [](Use Given) { Given.Into.Step = readPositive(Given); }},
    {"--depth", "N", DeriveOptions, "Show only N levels of premises",
     [](Use Given) { Given.Into.Depth = readCount(Given); }},
    {"--limit", "N", ExploreOptions, "Stop at N configurations",
     [](Use Given) { Given.Into.Limit = readPositive(Given); }},
    {"--format", "NAME", FormatOptions,
     "Write text (the default), json, latex, html or dot",
     [](Use Given) { Given.Into.FormatName = Given.Value; }},
    {"--fragment", "", FormatOptions, "Write only the body of a LaTeX document",
     [](Use Given) { Given.Into.IsFragment = true; }},
    {"--width", "N", FormatOptions, "Fit trees and labels into N characters",
     [](Use Given) { Given.Into.Width = readPositive(Given); }},

    {"--steps", "", StepsOption, "Show each transformation of unification",
     [](Use Given) { Given.Into.ShowSteps = true; }},

    {"--diagnostics", "FORM", GeneralOptions,
     "Write messages as text (the default) or json", setMessageForm},
    {"--help", "", GeneralOptions, "Print this help",
     [](Use Given) { Given.Into.ShowHelp = true; }},
    {"--version", "", GeneralOptions, "Print the version",
     [](Use Given) { Given.Into.ShowVersion = true; }},
};

ArrayRef<Option> allOptions() { return Table; }

} // namespace lockstep::driver
