#include "Process.h"

#include "Cleanup.h"
#include "Streams.h"
#include "lockstep/Support/Limits.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/MemAlloc.h"

#include <csignal>
#include <gmp.h>
#include <malloc.h>
#include <sys/time.h>
#include <unistd.h>

namespace lockstep::driver {

StringRef environment(const char *Variable) { return std::getenv(Variable); }

void endProcess(ExitStatus Status) {
  flushStreams();
  cleanUp();
  _exit(static_cast<int>(Status));
}

static void writeError(ArrayRef<StringRef> Parts) {
  writeAll(STDERR_FILENO, "lockstep: error: ");
  for (StringRef Part : Parts)
    writeAll(STDERR_FILENO, Part);
  writeAll(STDERR_FILENO, "\n");
}

void abandonProcess(ExitStatus Status, ArrayRef<StringRef> Parts) {
  cleanUp();
  writeError(Parts);
  _exit(static_cast<int>(Status));
}

[[noreturn]] static void reportBug(StringRef What) {
  abandonProcess(ExitStatus::Bug,
                 {What, " while ", activity(),
                  "\nnote: this is a bug in Lockstep; please report it, with "
                  "the program and the command"});
}

[[noreturn]] static void reportOutOfMemory() {
  standardOutput().flush();
  abandonProcess(ExitStatus::Limit, {"out of memory while ", activity()});
}

static void handleCrash(int Signal) {
  reportBug(Signal == SIGABRT ? "an internal check failed" : "crashed");
}

/// Ends by the same signal, so that a shell's loop stops too.
static void handleInterrupt(int Signal) {
  cleanUp();
  writeError({"interrupted"});
  std::signal(Signal, SIG_DFL);
  std::raise(Signal);
}

/// Leaves a signal ignored if it is, as under `nohup`.
static void handle(int Signal, void (*Handler)(int)) {
  struct sigaction Action = {};
  sigaction(Signal, nullptr, &Action);
  if (Action.sa_handler == SIG_IGN)
    return;
  Action.sa_handler = Handler;
  Action.sa_flags = SA_ONSTACK | SA_RESTART;
  sigfillset(&Action.sa_mask);
  sigaction(Signal, &Action, nullptr);
}

void limitProcessorTime(unsigned Seconds) {
  handle(SIGPROF, [](int) { reportBug("ran out of time"); });
  itimerval Timer = {.it_value = {.tv_sec = Seconds}};
  setitimer(ITIMER_PROF, &Timer, nullptr);
}

static void handleSignals() {
  static char HandlerStack[128 << 10];
  stack_t Alternate = {.ss_sp = HandlerStack, .ss_size = sizeof(HandlerStack)};
  sigaltstack(&Alternate, nullptr);
  for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT})
    handle(Signal, handleCrash);
  for (int Signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
    handle(Signal, handleInterrupt);
  // The write then fails, and is reported like any other that does.
  for (int Signal : {SIGPIPE, SIGXFSZ})
    handle(Signal, [](int) {});
  // Were it ignored, the status of a child would be lost.
  std::signal(SIGCHLD, SIG_DFL);
}

static void handleLibraryFailures() {
  llvm::install_fatal_error_handler(
      [](void *, const char *Reason, bool) { reportBug(Reason); });
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { reportOutOfMemory(); });
  std::set_new_handler(reportOutOfMemory);
  mp_set_memory_functions(
      llvm::safe_malloc,
      [](void *Old, size_t, size_t Bytes) {
        return llvm::safe_realloc(Old, Bytes);
      },
      nullptr);
}

/// The C library would grow a thread's heap a page at a time, with a system
/// call for each. Setting the one option freezes the other at a low value.
static void growHeapsInLargeSteps() {
  mallopt(M_TOP_PAD, 64 << 20);
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
}

void runProcess(int Argc, char **Argv,
                function_ref<void(ArrayRef<StringRef>)> Main) {
  SmallVector<StringRef> Words(Argv + std::min(Argc, 1), Argv + Argc);
  growHeapsInLargeSteps();
  openStreams();
  handleLibraryFailures();
  // Only the thread that does the work takes signals, so that it is never at
  // work while a handler cleans up.
  SignalsHeld InThisThread;
  runOnLargeStack([&] {
    handleSignals();
    InThisThread.release();
    Main(Words);
  });
  endProcess(ExitStatus::Success);
}

} // namespace lockstep::driver
