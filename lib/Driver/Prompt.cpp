#include "Prompt.h"

#include "Process.h"
#include "Streams.h"

#include <clocale>
#include <csignal>
#include <unistd.h>

namespace lockstep::driver {

std::atomic<bool> &Prompt::isInterrupted() {
  static std::atomic<bool> Flag;
  return Flag;
}

Prompt::Prompt() {
  // Without SA_RESTART, so that it also ends a wait for input.
  struct sigaction Action = {};
  Action.sa_handler = [](int) { isInterrupted() = true; };
  sigaction(SIGINT, &Action, nullptr);
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
    return;
  std::setlocale(LC_CTYPE, "");
  Editor = std::make_unique<llvm::LineEditor>("lockstep",
                                              environment("LOCKSTEP_HISTORY"));
}

/// A byte at a time, so that the program can read the lines after this one.
static std::optional<std::string> readPlainLine() {
  std::string Line;
  char Byte = 0;
  while (readInputBytes(Byte) == 1) {
    if (Byte == '\n')
      return Line;
    Line += Byte;
  }
  return Line.empty() ? std::nullopt : std::optional(Line);
}

std::optional<std::string> Prompt::readLine(StringRef Shown) {
  isInterrupted() = false;
  if (!Editor)
    return readPlainLine();
  flushStreams();
  Editor->setPrompt(Shown.str());
  std::optional<std::string> Line = Editor->readLine();
  Editor->saveHistory();
  if (!Line)
    standardOutput() << '\n';
  return Line;
}

} // namespace lockstep::driver
