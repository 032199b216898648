// A libFuzzer target for the parser and the checker of the language that
// `--lang=NAME` names. What they accept must also print, parse again, and lower
// to valid IR. libFuzzer ignores options that start with two dashes.

#include "../../lib/Driver/Files.h"
#include "../../lib/Driver/Languages.h"
#include "lockstep/IR/Verifier.h"
#include "lockstep/Support/Encoding.h"

#include <sys/resource.h>

using namespace lockstep;

static const Language *Chosen = nullptr;
static LanguageOptions Options;
static std::string LibraryFolder;

/// \p Inspect gets the program, if the front end accepts \p Text.
static bool check(std::string Text, function_ref<void(Program &)> Inspect) {
  SourceFile File("input", std::move(Text));
  Diagnostics Report;
  RuleLog Log;
  std::unique_ptr<Program> Checked =
      Chosen->Check({File, Options, Report, Log, {}, LibraryFolder});
  bool IsAccepted = !Report.hasErrors();
  if (IsAccepted)
    Inspect(*Checked);
  Report.flush(llvm::nulls());
  return IsAccepted;
}

static void inspect(Program &Checked) {
  Checked.printType(llvm::nulls());
  std::string Printed;
  llvm::raw_string_ostream Out(Printed);
  Checked.printSyntax(Out);
  if (!check(Printed, [](Program &) {}))
    llvm::report_fatal_error("the printed program is rejected:\n" +
                             Twine(Printed));
  if (!Checked.canCompile())
    return;
  ir::Module Lowered;
  Checked.lower(Lowered);
  if (std::optional<ir::Violation> Broken = ir::verify(Lowered))
    llvm::report_fatal_error(Twine(Broken->describe(Lowered)));
}

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names.
extern "C" int LLVMFuzzerInitialize(int *Count, char ***Words) {
  LibraryFolder = driver::installedPath("lib/lockstep");
  for (StringRef Word : ArrayRef(*Words, *Count)) {
    Options.Subtyping |= Word == "--subtyping";
    if (Word.consume_front("--library="))
      LibraryFolder = Word;
    else if (Word.consume_front("--lang="))
      for (const Language *Each : driver::allLanguages())
        Chosen = Each->Name == Word ? Each : Chosen;
  }
  if (!Chosen) {
    llvm::errs() << "error: --lang=NAME must name a language\n";
    std::exit(static_cast<int>(ExitStatus::Usage));
  }
  // The front ends expect a large stack.
  rlimit Stack;
  getrlimit(RLIMIT_STACK, &Stack);
  Stack.rlim_cur = std::min<rlim_t>(Stack.rlim_max, 1 << 27);
  setrlimit(RLIMIT_STACK, &Stack);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, size_t Size) {
  if (std::optional<std::string> Text = decodeText({Bytes, Size}))
    check(std::move(*Text), inspect);
  return 0;
}
// NOLINTEND(readability-identifier-naming)
