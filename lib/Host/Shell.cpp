// Runs a command in the shell.

#include "lockstep/Host/Host.h"

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lockstep::host {

/// Returns 0 or an error number.
static int startShell(pid_t &Child, char *Command,
                      std::span<const int> Streams) {
  posix_spawn_file_actions_t Actions;
  posix_spawn_file_actions_init(&Actions);
  for (int Standard = 0; Standard < std::ssize(Streams); ++Standard)
    if (Streams[Standard] != Standard)
      posix_spawn_file_actions_adddup2(&Actions, Streams[Standard], Standard);

  // The runtime ignores these, and a child would inherit that.
  sigset_t Restored;
  sigemptyset(&Restored);
  sigaddset(&Restored, SIGPIPE);
  sigaddset(&Restored, SIGXFSZ);
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setsigdefault(&Attributes, &Restored);
  posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETSIGDEF);

  char Name[] = "sh";
  char Option[] = "-c";
  char *Words[] = {Name, Option, Command, nullptr};
  int Error =
      posix_spawn(&Child, "/bin/sh", &Actions, &Attributes, Words, environ);
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Actions);
  return Error;
}

int64_t runInShell(std::span<const char> Command, int Input, int Output,
                   int Errors) {
  char *Text = strndup(Command.empty() ? "" : Command.data(), Command.size());
  if (!Text)
    return -ENOMEM;
  pid_t Child = 0;
  const int Streams[] = {Input, Output, Errors};
  int Error = strlen(Text) == Command.size() ? startShell(Child, Text, Streams)
                                             : EINVAL;
  free(Text);
  if (Error != 0)
    return -Error;
  int Ending = 0;
  while (waitpid(Child, &Ending, 0) < 0)
    if (errno != EINTR)
      return -errno;
  return WIFEXITED(Ending) ? WEXITSTATUS(Ending) : 128 + WTERMSIG(Ending);
}

LOCKSTEP_SERVICE(runCommand) {
  return runInShell(Call.Text, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
}

} // namespace lockstep::host
