// The process of a tool: its standard streams, and every way in which it ends.

#ifndef LOCKSTEP_LIB_DRIVER_PROCESS_H
#define LOCKSTEP_LIB_DRIVER_PROCESS_H

#include "lockstep/Support/ExitStatus.h"
#include "lockstep/Support/LLVM.h"

#include <optional>

namespace lockstep::driver {

/// Runs \p Main on the large stack, with the words after the tool's name.
[[noreturn]] void
runProcess(int Argc, char **Argv,
           function_ref<void(ArrayRef<StringRef> Words)> Main);

/// Flushes the streams and exits, without running destructors.
[[noreturn]] void endProcess(ExitStatus Status);

/// A write that fails ends the process with a message.
raw_ostream &standardOutput();
/// Buffered, and coloured on a terminal.
raw_ostream &standardError();
void flushStreams();

/// The next whitespace-separated word of standard input.
std::optional<std::string> readInputWord();

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_PROCESS_H
