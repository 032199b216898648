// The standard streams of a tool.

#ifndef LOCKSTEP_LIB_DRIVER_STREAMS_H
#define LOCKSTEP_LIB_DRIVER_STREAMS_H

#include "lockstep/Support/LLVM.h"

#include <optional>
#include <system_error>

namespace lockstep::driver {

/// Comes before any other use of the streams.
void openStreams();

/// A write that fails ends the process with a message.
raw_ostream &standardOutput();
/// Makes it the open file \p Descriptor, which messages call \p Path.
void redirectStandardOutput(int Descriptor, StringRef Path);
/// Buffered, and coloured on a terminal.
raw_ostream &standardError();
void flushStreams();

/// True for a terminal, unless the environment turns colours off.
bool wantsColour(const raw_ostream &Stream);

/// The next whitespace-separated word of what \p NextByte gives before EOF.
std::optional<std::string> readWord(function_ref<int()> NextByte);
/// That of standard input.
std::optional<std::string> readInputWord();

/// As Execution::ReadBytes, from standard input.
int64_t readInputBytes(llvm::MutableArrayRef<char> Buffer);

/// Safe in a signal handler.
std::error_code writeAll(int Descriptor, StringRef Bytes);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_STREAMS_H
