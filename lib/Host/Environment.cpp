// Environment variables, and the host's words for its errors.

#include "Marshal.h"

namespace lockstep::host {

static int64_t answerIfAny(const Request &Call, const char *Text) {
  return Text ? answerText(Call, Text) : -ENOENT;
}

LOCKSTEP_SERVICE(environment) {
  return withCString(Call.Text, [&](const char *Name) {
    return answerIfAny(Call, strchr(Name, '=') ? nullptr : getenv(Name));
  });
}

LOCKSTEP_SERVICE(errorMessage) {
  return answerText(Call, strerror(Call.First));
}

LOCKSTEP_SERVICE(errorName) {
  return answerIfAny(Call, strerrorname_np(Call.First));
}

} // namespace lockstep::host
