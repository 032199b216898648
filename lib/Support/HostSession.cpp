#include "lockstep/Support/HostSession.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"

#include <cfenv>
#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace lockstep {

using host::Service;

static constexpr host::Handler Handlers[] = {
#define SERVICE(Name) host::lockstepService_##Name,
#include "lockstep/Host/Services.def"
};

ArrayRef<StringRef> serviceNames() {
  static constexpr StringRef Names[] = {
#define SERVICE(Name) #Name,
#include "lockstep/Host/Services.def"
  };
  return Names;
}

std::optional<Service> findService(StringRef Name) {
  const StringRef *Found = llvm::find(serviceNames(), Name);
  if (Found == serviceNames().end())
    return std::nullopt;
  return static_cast<Service>(Found - serviceNames().begin());
}

static std::vector<int> openDescriptors() {
  std::vector<int> Open;
  DIR *Listing = opendir("/proc/self/fd");
  if (!Listing)
    return Open;
  while (const dirent *Entry = readdir(Listing))
    if (int Descriptor = 0;
        !StringRef(Entry->d_name).getAsInteger(10, Descriptor) &&
        Descriptor != dirfd(Listing))
      Open.push_back(Descriptor);
  closedir(Listing);
  return Open;
}

HostSession::HostSession(Execution &Run)
    : Run(Run), RoundingBefore(std::fegetround()),
      OpenBefore(openDescriptors()) {
  llvm::SmallString<128> Folder;
  if (!llvm::sys::fs::current_path(Folder))
    FolderBefore = Folder.str();
}

HostSession::~HostSession() {
  std::fesetround(RoundingBefore);
  // Nothing can be done if the program has removed that folder.
  std::ignore = llvm::sys::fs::set_current_path(FolderBefore);
  for (int Descriptor : openDescriptors())
    if (!llvm::is_contained(OpenBefore, Descriptor))
      close(Descriptor);
}

raw_ostream &HostSession::stream(int64_t Descriptor) const {
  if (Descriptor == STDOUT_FILENO)
    return Run.Out;
  return Run.Errors ? *Run.Errors : llvm::nulls();
}

int64_t HostSession::useStandardStream(Service Which,
                                       const host::Request &Call) {
  bool &Closed = IsClosed[Call.First];
  if (Which == Service::isTerminal)
    return !Closed && Run.HasProcessStreams && isatty(Call.First);
  if (Which == Service::close)
    return std::exchange(Closed, true) ? -EBADF : 0;
  if (Closed || (Which == Service::read) != (Call.First == STDIN_FILENO))
    return -EBADF;
  if (Which == Service::read) {
    auto Part = host::partOf(Call.Buffer, Call.Second, Call.Third);
    if (!Part)
      return -EINVAL;
    return Run.ReadBytes ? Run.ReadBytes({Part->data(), Part->size()}) : 0;
  }
  auto Part = host::partOf(Call.Text, Call.Second, Call.Third);
  if (!Part)
    return -EINVAL;
  stream(Call.First).write(Part->data(), Part->size()).flush();
  return Call.Third;
}

static void copyFile(int Descriptor, raw_ostream &Out) {
  char Chunk[4096];
  off_t Offset = 0;
  for (ssize_t Size;
       (Size = pread(Descriptor, Chunk, sizeof(Chunk), Offset)) > 0;
       Offset += Size)
    Out.write(Chunk, Size);
}

int64_t HostSession::runCommand(const host::Request &Call) {
  if (Run.HasProcessStreams) {
    Run.Out.flush();
    return host::lockstepService_runCommand(Call);
  }
  int Input = open("/dev/null", O_RDONLY | O_CLOEXEC);
  int Output = memfd_create("output", MFD_CLOEXEC);
  int Errors = memfd_create("errors", MFD_CLOEXEC);
  int64_t Status = host::runInShell(Call.Text, Input, Output, Errors);
  copyFile(Output, stream(STDOUT_FILENO));
  copyFile(Errors, stream(STDERR_FILENO));
  for (int Descriptor : {Input, Output, Errors})
    close(Descriptor);
  return Status;
}

int64_t HostSession::call(Service Which, int64_t First, int64_t Second,
                          int64_t Third, StringRef Text,
                          llvm::MutableArrayRef<char> Buffer) {
  host::Request Call = {First, Second, Third, Text, Buffer};
  switch (Which) {
  case Service::read:
  case Service::write:
  case Service::close:
  case Service::isTerminal:
    if (static_cast<uint64_t>(First) < IsClosed.size())
      return useStandardStream(Which, Call);
    break;
  case Service::argument:
    if (static_cast<uint64_t>(First) >= Run.CommandLine.size())
      return -EINVAL;
    return host::answerWith(Call, Run.CommandLine[First]);
  case Service::exit:
    Ending = {static_cast<ExitStatus>(static_cast<uint8_t>(First))};
    return 0;
  case Service::runCommand:
    return runCommand(Call);
  default:
    break;
  }
  return Handlers[static_cast<size_t>(Which)](Call);
}

} // namespace lockstep
