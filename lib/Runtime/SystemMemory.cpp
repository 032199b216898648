// Asks Linux how much memory there is, and maps it.

#include "SystemMemory.h"

#include "Exit.h"

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <span>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace lockstep::runtime {

static constexpr size_t Unlimited = SIZE_MAX;

/// Reads the start of a file as a string, which is empty on failure.
static void readFile(const char *Path, std::span<char> Text) {
  ssize_t Size = 0;
  if (int File = open(Path, O_RDONLY); File >= 0) {
    Size = read(File, Text.data(), Text.size() - 1);
    close(File);
  }
  Text[std::max<ssize_t>(Size, 0)] = '\0';
}

/// The least limit that \p File gives in \p Group and in its ancestors.
static size_t groupLimit(const char *Mount, char *Group, const char *File) {
  size_t Least = Unlimited;
  if (strcmp(Group, "/") == 0)
    *Group = '\0';
  while (true) {
    char Path[PATH_MAX];
    char Text[32];
    snprintf(Path, sizeof(Path), "%s%s/%s", Mount, Group, File);
    readFile(Path, Text);
    if (size_t Limit = strtoull(Text, nullptr, 10))
      Least = std::min(Least, Limit);
    char *LastSlash = strrchr(Group, '/');
    if (!LastSlash)
      return Least;
    *LastSlash = '\0';
  }
}

/// Each line of /proc/self/cgroup is `number:controllers:group`. Version 2 has
/// the number 0 and no controllers, and comes last.
static size_t controlGroupLimit() {
  char Text[PATH_MAX];
  readFile("/proc/self/cgroup", Text);
  for (char *Rest = Text; char *Line = strsep(&Rest, "\n");) {
    if (char *Found = strstr(Line, ":memory:"))
      return groupLimit("/sys/fs/cgroup/memory", Found + strlen(":memory:"),
                        "memory.limit_in_bytes");
    if (strncmp(Line, "0::", strlen("0::")) == 0)
      return groupLimit("/sys/fs/cgroup", Line + strlen("0::"), "memory.max");
  }
  return Unlimited;
}

static size_t resourceLimit(int Resource) {
  rlimit Limit;
  return getrlimit(Resource, &Limit) == 0 ? Limit.rlim_cur : Unlimited;
}

static size_t physicalMemory() {
  struct sysinfo Info;
  return sysinfo(&Info) == 0 ? Info.totalram * Info.mem_unit : 4 * GiB;
}

size_t availableMemory() {
  return std::min({physicalMemory(), controlGroupLimit(),
                   resourceLimit(RLIMIT_AS), resourceLimit(RLIMIT_DATA)});
}

char *reservePages(size_t Bytes) {
  void *Pages = mmap(nullptr, Bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (Pages == MAP_FAILED)
    fail(ExitStatus::Limit,
         "error: out of memory: cannot reserve %zuM of address space\n"
         "note: LOCKSTEP_HEAP_LIMIT and LOCKSTEP_STACK_LIMIT set how much is "
         "reserved",
         roundUp(Bytes, MiB) / MiB);
  return static_cast<char *>(Pages);
}

static void adviseHugePages(char *Begin, char *End, int Advice) {
  Begin = alignUp(Begin, HugePageBytes);
  End = alignDown(End, HugePageBytes);
  if (Begin < End)
    madvise(Begin, End - Begin, Advice);
}

void preferHugePages(char *Begin, char *End) {
  adviseHugePages(Begin, End, MADV_HUGEPAGE);
}

void discardPages(char *Begin, char *End) {
  adviseHugePages(Begin, End, MADV_DONTNEED);
}

} // namespace lockstep::runtime
