#include "Cleanup.h"

#include "Process.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lockstep::driver {

// These change only while signals are held.
static Temporary *Newest = nullptr;
static pid_t RunningChild = 0;

void setRunningChild(pid_t Group) {
  SignalsHeld Guard;
  RunningChild = Group;
}

void cleanUp() {
  if (RunningChild != 0) {
    kill(-RunningChild, SIGKILL);
    waitpid(RunningChild, nullptr, 0);
  }
  for (const Temporary *Each = Newest; Each; Each = Each->Older)
    Each->remove();
}

SignalsHeld::SignalsHeld() {
  sigset_t All;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
}

Temporary::Temporary() {
  SignalsHeld Guard;
  Older = std::exchange(Newest, this);
}

Temporary::~Temporary() {
  SignalsHeld Guard;
  remove();
  Newest = Older;
}

bool Temporary::createFolder(Diagnostics &Report) {
  StringRef Parent =
      environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR");
  std::string Model = (Parent + "/lockstep-XXXXXX").str();
  SignalsHeld Guard;
  if (!mkdtemp(Model.data())) {
    Report
        .fail(ExitStatus::Usage, "cannot make a temporary folder in '" +
                                     Parent + "': " + std::strerror(errno))
        .note("TMPDIR says where it goes");
    return false;
  }
  Path = Model;
  return true;
}

std::error_code Temporary::createFile(StringRef Folder, unsigned Mode,
                                      int &Descriptor) {
  std::string Model = (Folder + "/.lockstep-XXXXXX").str();
  SignalsHeld Guard;
  Descriptor = mkstemp(Model.data());
  if (Descriptor < 0)
    return llvm::errnoAsErrorCode();
  Path = Model;
  // Some file systems have no permissions to set.
  fchmod(Descriptor, Mode & ~llvm::sys::fs::getUmask());
  return {};
}

std::error_code Temporary::keepAs(const std::string &Final) {
  SignalsHeld Guard;
  std::error_code Error = llvm::sys::fs::rename(Path, Final);
  if (!Error)
    Path.clear();
  return Error;
}

/// Without `readdir`, which allocates.
static void emptyFolder(int Folder) {
  alignas(dirent64) char Entries[4096];
  for (ssize_t Size;
       (Size = getdents64(Folder, Entries, sizeof(Entries))) > 0;) {
    for (ssize_t Offset = 0; Offset < Size;) {
      const auto *Entry = reinterpret_cast<const dirent64 *>(Entries + Offset);
      unlinkat(Folder, Entry->d_name, 0);
      Offset += Entry->d_reclen;
    }
  }
}

void Temporary::remove() const {
  if (Path.empty() || unlink(Path.c_str()) == 0)
    return;
  int Folder = open(Path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
  if (Folder < 0)
    return;
  emptyFolder(Folder);
  close(Folder);
  rmdir(Path.c_str());
}

} // namespace lockstep::driver
