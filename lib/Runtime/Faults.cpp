// Tells the stack's expected faults from those that mean a bug.

#include "Faults.h"

#include "Exit.h"
#include "Stack.h"
#include "SystemMemory.h"

#include <csignal>
#include <cstring>
#include <initializer_list>

namespace lockstep::runtime {

static void handleFault(int Signal, siginfo_t *Info, void * /*Context*/) {
  auto *Address = static_cast<char *>(Info->si_addr);
  if (Signal == SIGSEGV && TheStack.unprotect(Address))
    return;
  if (Signal == SIGSEGV && TheStack.isGuard(Address))
    outOfStack();
  fail(ExitStatus::Bug,
       "error: the program crashed (%s), which is a bug in Lockstep\n"
       "note: `lockstep verify` can name the stage that is at fault",
       strsignal(Signal));
}

void installFaultHandlers() {
  static char HandlerStack[128 * KiB];
  stack_t Alternate = {.ss_sp = HandlerStack, .ss_size = sizeof(HandlerStack)};
  sigaltstack(&Alternate, nullptr);

  struct sigaction Action = {};
  Action.sa_sigaction = handleFault;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigemptyset(&Action.sa_mask);
  for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT})
    sigaction(Signal, &Action, nullptr);

  // The write then fails, and is reported like any other that does.
  for (int Signal : {SIGPIPE, SIGXFSZ})
    signal(Signal, SIG_IGN);
}

} // namespace lockstep::runtime
