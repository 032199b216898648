// The ways in which a program ends. All of them flush its output first.

#ifndef LOCKSTEP_LIB_RUNTIME_EXIT_H
#define LOCKSTEP_LIB_RUNTIME_EXIT_H

#include "lockstep/Support/ExitStatus.h"

namespace lockstep::runtime {

[[noreturn]] void finish(ExitStatus Status);

/// Ends with a line on standard error.
[[noreturn, gnu::format(printf, 2, 3)]] void fail(ExitStatus Status,
                                                  const char *Format, ...);

[[noreturn]] void outOfStack();
/// The heap limit is reached.
[[noreturn]] void outOfMemory();
/// The operating system refuses to give more.
[[noreturn]] void outOfSystemMemory();

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_EXIT_H
