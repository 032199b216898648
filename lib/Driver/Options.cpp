#include "Options.h"

#include "Choices.h"

#include "llvm/ADT/StringExtras.h"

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

static void appendList(std::vector<std::string> &List, StringRef Items) {
  for (StringRef Item : llvm::split(Items, ','))
    List.push_back(Item.trim().str());
}

using Use = const OptionUse &;

static constexpr Option Table[] = {
    {"-o", "FILE", OutputOption, "Write to FILE; '-' is standard output",
     [](Use Given) { Given.Into.Output = Given.Value; }},
    {"--emit", "FORM", BuildOptions,
     "Write exe (the default), ast, ir, llvm, bc, asm or obj", setProduct},

    {"--lang", "NAME", LanguageChoice,
     "The language, whatever the file's extension",
     [](Use Given) { Given.Into.LanguageName = Given.Value; }},
    {"--variant", "A,B", LanguageChoice, "Other design choices of the language",
     [](Use Given) { appendList(Given.Into.Dialect.Variants, Given.Value); }},
    {"--subtyping", "", LanguageChoice, "Check with subtyping",
     [](Use Given) { Given.Into.Dialect.Subtyping = true; }},
    {"--rule-counts", "", LanguageChoice, "Print how often each rule was used",
     [](Use Given) { Given.Into.CountRules = true; }},

    {"--fuel", "N", FuelOption, "Stop after N steps",
     [](Use Given) { Given.Into.Steps = Fuel(readCount(Given)); }},
    {"--machine", "NAME", OracleChoice,
     "Which of the language's semantics to run",
     [](Use Given) { Given.Into.Machine = Given.Value; }},
    {"--approximation", "N", OracleChoice,
     "Use the Nth approximant of each fixed point",
     [](Use Given) { Given.Into.Dialect.Approximation = readCount(Given); }},

    {"--help", "", GeneralOptions, "Print this help",
     [](Use Given) { Given.Into.ShowHelp = true; }},
    {"--version", "", GeneralOptions, "Print the version",
     [](Use Given) { Given.Into.ShowVersion = true; }},
};

ArrayRef<Option> allOptions() { return Table; }

} // namespace lockstep::driver
