// The process of a tool, and every way in which it ends: normally, at a signal,
// out of memory, or by a bug. None of them leaves a temporary file or a child.

#ifndef LOCKSTEP_LIB_DRIVER_PROCESS_H
#define LOCKSTEP_LIB_DRIVER_PROCESS_H

#include "Activity.h"
#include "lockstep/Support/ExitStatus.h"

namespace lockstep::driver {

/// Runs \p Main on the large stack, with the words after the tool's name.
[[noreturn]] void
runProcess(int Argc, char **Argv,
           function_ref<void(ArrayRef<StringRef> Words)> Main);

/// Flushes the streams and exits, without running destructors.
[[noreturn]] void endProcess(ExitStatus Status);

/// Prints an error made of \p Parts and exits. It is safe in a signal handler.
[[noreturn]] void abandonProcess(ExitStatus Status, ArrayRef<StringRef> Parts);

/// Reports a bug once this process has worked for \p Seconds more.
void limitProcessorTime(unsigned Seconds);

/// The value of an environment variable, or "".
StringRef environment(const char *Variable);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_PROCESS_H
