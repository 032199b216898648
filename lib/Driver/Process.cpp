#include "Process.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/StringExtras.h"

#include <cstdio>
#include <unistd.h>

namespace lockstep::driver {

raw_ostream &standardOutput() { return llvm::outs(); }
raw_ostream &standardError() { return llvm::errs(); }

void flushStreams() {
  standardOutput().flush();
  standardError().flush();
}

std::optional<std::string> readInputWord() {
  flushStreams();
  std::string Word;
  for (int Byte = std::getchar(); Byte != EOF; Byte = std::getchar()) {
    if (!llvm::isSpace(Byte))
      Word += static_cast<char>(Byte);
    else if (!Word.empty())
      break;
  }
  if (Word.empty())
    return std::nullopt;
  return Word;
}

void endProcess(ExitStatus Status) {
  flushStreams();
  _exit(static_cast<int>(Status));
}

void runProcess(int Argc, char **Argv,
                function_ref<void(ArrayRef<StringRef>)> Main) {
  standardError().enable_colors(standardError().is_displayed());
  SmallVector<StringRef> Words(Argv + 1, Argv + Argc);
  runOnLargeStack([&] { Main(Words); });
  endProcess(ExitStatus::Success);
}

} // namespace lockstep::driver
