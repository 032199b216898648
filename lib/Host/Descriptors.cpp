// Reads and writes open files.

#include "lockstep/Host/Host.h"

#include <unistd.h>

namespace lockstep::host {

template <typename Transfer> static int64_t retrying(Transfer Attempt) {
  int64_t Result = Attempt();
  while (Result < 0 && errno == EINTR)
    Result = Attempt();
  return resultOf(Result);
}

LOCKSTEP_SERVICE(read) {
  auto Part = partOf(Call.Buffer, Call.Second, Call.Third);
  if (!Part)
    return -EINVAL;
  return retrying([&] { return read(Call.First, Part->data(), Part->size()); });
}

LOCKSTEP_SERVICE(write) {
  auto Part = partOf(Call.Text, Call.Second, Call.Third);
  if (!Part)
    return -EINVAL;
  return retrying(
      [&] { return write(Call.First, Part->data(), Part->size()); });
}

LOCKSTEP_SERVICE(close) { return resultOf(close(Call.First)); }

LOCKSTEP_SERVICE(isTerminal) { return isatty(Call.First); }

} // namespace lockstep::host
