// Converts a request's text for the C library, and its results for the buffer.

#ifndef LOCKSTEP_HOST_MARSHAL_H
#define LOCKSTEP_HOST_MARSHAL_H

#include "lockstep/Host/Host.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <initializer_list>

namespace lockstep::host {

/// Calls \p Use on \p Text with a zero at its end. Fails if it has one within.
template <typename Function>
int64_t withCString(std::span<const char> Text, Function Use) {
  if (std::ranges::find(Text, '\0') != Text.end())
    return -EINVAL;
  char *Terminated = strndup(Text.empty() ? "" : Text.data(), Text.size());
  if (!Terminated)
    return -ENOMEM;
  int64_t Result = Use(Terminated);
  free(Terminated);
  return Result;
}

inline int64_t answerText(const Request &Call, const char *Text) {
  return answerWith(Call, {Text, strlen(Text)});
}

inline int64_t answerNumbers(const Request &Call,
                             std::initializer_list<int64_t> Numbers) {
  return answerWith(Call, {reinterpret_cast<const char *>(Numbers.begin()),
                           Numbers.size() * sizeof(int64_t)});
}

} // namespace lockstep::host

#endif // LOCKSTEP_HOST_MARSHAL_H
