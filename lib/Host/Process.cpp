// The command line and the end of an executable.

#include "lockstep/Host/Host.h"

#include <algorithm>
#include <cstring>

namespace lockstep::host {

int64_t answerWith(const Request &Call, std::span<const char> Answer) {
  std::copy_n(Answer.data(), std::min(Answer.size(), Call.Buffer.size()),
              Call.Buffer.data());
  return Answer.size();
}

LOCKSTEP_SERVICE(argument) {
  if (static_cast<uint64_t>(Call.First) >= TheProcess.CommandLine.size())
    return -EINVAL;
  const char *Word = TheProcess.CommandLine[Call.First];
  return answerWith(Call, {Word, strlen(Word)});
}

LOCKSTEP_SERVICE(exit) {
  TheProcess.Finish(static_cast<uint8_t>(Call.First));
  __builtin_unreachable();
}

} // namespace lockstep::host
