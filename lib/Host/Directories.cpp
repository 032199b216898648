// Directories and the paths through them.

#include "Marshal.h"

#include <climits>
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lockstep::host {

static int64_t answerNames(const Request &Call, DIR *Listing) {
  size_t Length = 0;
  auto Append = [&](char Letter) {
    if (Length < Call.Buffer.size())
      Call.Buffer[Length] = Letter;
    ++Length;
  };
  errno = 0;
  while (const dirent *Entry = readdir(Listing)) {
    const char *Name = Entry->d_name;
    if (strcmp(Name, ".") == 0 || strcmp(Name, "..") == 0)
      continue;
    std::for_each_n(Name, strlen(Name), Append);
    Append('/');
  }
  return errno != 0 ? -errno : static_cast<int64_t>(Length);
}

LOCKSTEP_SERVICE(listDirectory) {
  return withCString(Call.Text, [&](const char *Path) -> int64_t {
    DIR *Listing = opendir(Path);
    if (!Listing)
      return -errno;
    int64_t Result = answerNames(Call, Listing);
    closedir(Listing);
    return Result;
  });
}

LOCKSTEP_SERVICE(makeDirectory) {
  return withCString(
      Call.Text, [](const char *Path) { return resultOf(mkdir(Path, 0777)); });
}

LOCKSTEP_SERVICE(removeDirectory) {
  return withCString(Call.Text,
                     [](const char *Path) { return resultOf(rmdir(Path)); });
}

LOCKSTEP_SERVICE(changeDirectory) {
  return withCString(Call.Text,
                     [](const char *Path) { return resultOf(chdir(Path)); });
}

LOCKSTEP_SERVICE(currentDirectory) {
  char Path[PATH_MAX];
  return getcwd(Path, sizeof(Path)) ? answerText(Call, Path) : -errno;
}

LOCKSTEP_SERVICE(readLink) {
  return withCString(Call.Text, [&](const char *Path) {
    char Target[PATH_MAX];
    ssize_t Length = readlink(Path, Target, sizeof(Target));
    return Length < 0 ? -errno : answerWith(Call, {Target, Target + Length});
  });
}

LOCKSTEP_SERVICE(fullPath) {
  return withCString(Call.Text, [&](const char *Path) {
    char Full[PATH_MAX];
    return realpath(Path, Full) ? answerText(Call, Full) : -errno;
  });
}

} // namespace lockstep::host
