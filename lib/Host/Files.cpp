// Opens, examines and removes files.

#include "Marshal.h"

#include <climits>
#include <cstdio>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lockstep::host {

/// Descriptors 0 to 2 always mean the standard streams, even once closed.
static int64_t aboveStandard(int Descriptor) {
  if (Descriptor > STDERR_FILENO)
    return Descriptor;
  int64_t Moved =
      resultOf(fcntl(Descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  close(Descriptor);
  return Moved;
}

LOCKSTEP_SERVICE(openFile) {
  static constexpr int Flags[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC,
                                  O_WRONLY | O_CREAT | O_APPEND};
  if (static_cast<uint64_t>(Call.First) >= std::size(Flags))
    return -EINVAL;
  return withCString(Call.Text, [&](const char *Path) -> int64_t {
    int Descriptor = open(Path, Flags[Call.First] | O_CLOEXEC, 0666);
    if (Descriptor < 0)
      return -errno;
    // Otherwise the position would be 0 until the first write.
    if (Flags[Call.First] & O_APPEND)
      lseek(Descriptor, 0, SEEK_END);
    return aboveStandard(Descriptor);
  });
}

LOCKSTEP_SERVICE(seek) {
  return resultOf(lseek(Call.First, Call.Second, Call.Third));
}

static int64_t answerStatus(const Request &Call, const struct stat &Status) {
  return answerNumbers(Call, {Status.st_mode, Status.st_size,
                              Status.st_mtim.tv_sec, Status.st_mtim.tv_nsec,
                              static_cast<int64_t>(Status.st_dev),
                              static_cast<int64_t>(Status.st_ino)});
}

LOCKSTEP_SERVICE(fileStatus) {
  struct stat Status;
  return fstat(Call.First, &Status) < 0 ? -errno : answerStatus(Call, Status);
}

LOCKSTEP_SERVICE(pathStatus) {
  return withCString(Call.Text, [&](const char *Path) {
    struct stat Status;
    int Result = Call.First ? stat(Path, &Status) : lstat(Path, &Status);
    return Result < 0 ? -errno : answerStatus(Call, Status);
  });
}

LOCKSTEP_SERVICE(setFileTime) {
  const timespec Times[] = {{Call.First, Call.Second},
                            {Call.First, Call.Second}};
  return withCString(Call.Text, [&](const char *Path) {
    return resultOf(utimensat(AT_FDCWD, Path, Call.Third ? nullptr : Times, 0));
  });
}

LOCKSTEP_SERVICE(mayAccess) {
  static constexpr int Refusals[] = {EACCES,  ELOOP, ENAMETOOLONG, ENOENT,
                                     ENOTDIR, EPERM, EROFS,        ETXTBSY};
  return withCString(Call.Text, [&](const char *Path) {
    if (access(Path, Call.First) == 0)
      return 1;
    return std::ranges::count(Refusals, errno) ? 0 : -errno;
  });
}

LOCKSTEP_SERVICE(renameFile) {
  if (static_cast<uint64_t>(Call.First) > Call.Text.size())
    return -EINVAL;
  return withCString(Call.Text.first(Call.First), [&](const char *Old) {
    return withCString(Call.Text.subspan(Call.First), [&](const char *New) {
      return resultOf(rename(Old, New));
    });
  });
}

LOCKSTEP_SERVICE(removeFile) {
  return withCString(Call.Text,
                     [](const char *Path) { return resultOf(unlink(Path)); });
}

LOCKSTEP_SERVICE(temporaryFile) {
  const char *Folder = getenv("TMPDIR");
  if (!Folder || Folder[0] != '/')
    Folder = P_tmpdir;
  char Path[PATH_MAX];
  size_t Length = snprintf(Path, sizeof(Path), "%s/sml-XXXXXX", Folder);
  if (Length >= sizeof(Path))
    return -ENAMETOOLONG;
  // The caller will ask again with more room, so create nothing yet.
  if (Length > Call.Buffer.size())
    return Length;
  int Descriptor = mkstemp(Path);
  if (Descriptor < 0)
    return -errno;
  close(Descriptor);
  return answerText(Call, Path);
}

LOCKSTEP_SERVICE(poll) {
  std::span Watched(reinterpret_cast<pollfd *>(Call.Buffer.data()),
                    Call.Buffer.size() / sizeof(pollfd));
  while (poll(Watched.data(), Watched.size(), Call.First) < 0)
    if (errno != EINTR)
      return -errno;
  for (pollfd &Each : Watched) {
    if (Each.revents & POLLNVAL)
      return -EBADF;
    if (Each.revents & (POLLHUP | POLLERR))
      Each.revents |= POLLIN | POLLOUT;
    Each.revents &= Each.events;
  }
  return 0;
}

} // namespace lockstep::host
