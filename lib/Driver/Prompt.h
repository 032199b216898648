// Reads the lines of a conversation: on a terminal with editing and history,
// and otherwise in silence.

#ifndef LOCKSTEP_LIB_DRIVER_PROMPT_H
#define LOCKSTEP_LIB_DRIVER_PROMPT_H

#include "lockstep/Support/LLVM.h"

#include "llvm/LineEditor/LineEditor.h"

#include <atomic>

namespace lockstep::driver {

class Prompt {
public:
  /// From now on, an interrupt only sets the flag.
  Prompt();

  bool isInteractive() const { return Editor != nullptr; }
  static std::atomic<bool> &isInterrupted();

  /// Returns nothing at the end of the input, and at an interrupt.
  std::optional<std::string> readLine(StringRef Shown);

private:
  std::unique_ptr<llvm::LineEditor> Editor;
};

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_PROMPT_H
