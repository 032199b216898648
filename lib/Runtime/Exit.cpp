// Ends the program, with a message when something went wrong.

#include "Exit.h"

#include "Collector.h"
#include "Console.h"
#include "Settings.h"

#include <cstdarg>
#include <cstdio>
#include <unistd.h>

namespace lockstep::runtime {

void finish(ExitStatus Status) {
  flushOutput();
  if (TheSettings.PrintStatistics)
    printStatistics();
  _exit(static_cast<int>(Status));
}

void fail(ExitStatus Status, const char *Format, ...) {
  flushOutput();
  va_list Arguments;
  va_start(Arguments, Format);
  vfprintf(stderr, Format, Arguments);
  va_end(Arguments);
  fputc('\n', stderr);
  finish(Status);
}

[[noreturn]] static void failAtLimit(const char *Message, const char *Variable,
                                     size_t Bytes) {
  bool IsWhole = Bytes % MiB == 0 || Bytes > 64 * MiB;
  fail(ExitStatus::Limit, "error: %s\nnote: the limit is %zu%c; %s sets it",
       Message, Bytes / (IsWhole ? MiB : KiB), IsWhole ? 'M' : 'K', Variable);
}

void outOfStack() {
  failAtLimit("out of stack: the recursion is too deep", "LOCKSTEP_STACK_LIMIT",
              TheSettings.StackLimit);
}

void outOfMemory() {
  failAtLimit("out of memory: the program's data does not fit in the heap",
              "LOCKSTEP_HEAP_LIMIT", TheSettings.HeapLimit);
}

void outOfSystemMemory() {
  fail(ExitStatus::Limit,
       "error: out of memory: the system has no more to give");
}

void lockstepFail(const char *Place, const char *Message) {
  bool HasPlace = Place && *Place;
  fail(ExitStatus::DynamicError, "%s%serror: %s", HasPlace ? Place : "",
       HasPlace ? ": " : "", Message);
}

void lockstepUncaught(const char *Name) {
  fail(ExitStatus::Rejected, "error: uncaught exception %s", Name);
}

} // namespace lockstep::runtime
