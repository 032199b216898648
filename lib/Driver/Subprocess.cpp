#include "Subprocess.h"

#include "Cleanup.h"
#include "Files.h"

#include "llvm/Support/Error.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lockstep::driver {

/// The form that `exec` takes.
static std::vector<char *> pointersTo(const std::vector<std::string> &Words) {
  std::vector<char *> Pointers;
  for (const std::string &Word : Words)
    Pointers.push_back(const_cast<char *>(Word.c_str()));
  Pointers.push_back(nullptr);
  return Pointers;
}

static std::string streamPath(const Subprocess &Child, int Descriptor) {
  return Child.Folder + "/stream" + std::to_string(Descriptor);
}

static std::vector<std::string> environmentOf(const Subprocess &Child) {
  std::vector<std::string> Entries = {"TMPDIR=" + Child.Folder};
  for (char **Entry = environ; *Entry; ++Entry)
    if (!StringRef(*Entry).starts_with("TMPDIR="))
      Entries.emplace_back(*Entry);
  return Entries;
}

/// In a process group of its own, so that its children can be stopped with it.
static llvm::ErrorOr<pid_t> start(const Subprocess &Child) {
  posix_spawn_file_actions_t Streams;
  posix_spawn_file_actions_init(&Streams);
  for (int Descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(
        &Streams, Descriptor, streamPath(Child, Descriptor).c_str(),
        Descriptor == STDIN_FILENO ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC,
        0600);

  SignalsHeld Guard;
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setsigmask(&Attributes, &Guard.maskBefore());
  posix_spawnattr_setflags(&Attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  pid_t Started = 0;
  std::string Program = Child.Executable.value_or(Child.Words.front());
  int Error = posix_spawnp(&Started, Program.c_str(), &Streams, &Attributes,
                           pointersTo(Child.Words).data(),
                           pointersTo(environmentOf(Child)).data());
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Streams);
  if (Error != 0)
    return std::error_code(Error, std::generic_category());
  setRunningChild(Started);
  return Started;
}

static void lowerLimit(pid_t Child, decltype(RLIMIT_CPU) Resource,
                       std::optional<uint64_t> Most) {
  rlimit Limit;
  if (!Most || getrlimit(Resource, &Limit) != 0)
    return;
  Limit.rlim_cur = std::min<rlim_t>(Limit.rlim_cur, *Most);
  prlimit(Child, Resource, &Limit, nullptr);
}

std::string Subprocess::Result::describeEnding() const {
  if (Signal == 0)
    return "exited with status " + std::to_string(Status);
  return ("was killed by signal " + Twine(Signal) + " (" + strsignal(Signal) +
          ")")
      .str();
}

llvm::ErrorOr<Subprocess::Result> Subprocess::run() const {
  if (std::error_code Error = writeFile(streamPath(*this, STDIN_FILENO), Input))
    return Error;
  llvm::ErrorOr<pid_t> Child = start(*this);
  if (!Child)
    return Child.getError();
  lowerLimit(*Child, RLIMIT_CPU, MostSeconds);
  lowerLimit(*Child, RLIMIT_FSIZE, MostBytes);
  int Ending = 0;
  waitpid(*Child, &Ending, 0);
  setRunningChild(0);

  llvm::ErrorOr<std::string> Output =
      readFile(streamPath(*this, STDOUT_FILENO));
  llvm::ErrorOr<std::string> Errors =
      readFile(streamPath(*this, STDERR_FILENO));
  if (!Output || !Errors)
    return Output ? Errors.getError() : Output.getError();
  return Result{WIFEXITED(Ending) ? WEXITSTATUS(Ending) : 0,
                WIFSIGNALED(Ending) ? WTERMSIG(Ending) : 0, std::move(*Output),
                std::move(*Errors)};
}

std::error_code becomeExecutable(const std::string &Path,
                                 std::vector<std::string> Words) {
  int Descriptor = open(Path.c_str(), O_RDONLY | O_CLOEXEC);
  if (Descriptor >= 0) {
    cleanUp();
    fexecve(Descriptor, pointersTo(Words).data(), environ);
  }
  return llvm::errnoAsErrorCode();
}

} // namespace lockstep::driver
