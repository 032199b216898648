// Reals to and from decimal text, in the current rounding mode.

#include "Marshal.h"

#include <bit>
#include <cfloat>
#include <cstdio>

namespace lockstep::host {

LOCKSTEP_SERVICE(formatReal) {
  constexpr int MostPlaces = 1100;
  if (Call.Second < 0 || Call.Second > MostPlaces)
    return -EINVAL;
  char Text[DBL_MAX_10_EXP + MostPlaces + sizeof("-0.e+000")];
  snprintf(Text, sizeof(Text), Call.Third ? "%.*e" : "%.*f",
           static_cast<int>(Call.Second), std::bit_cast<double>(Call.First));
  return answerText(Call, Text);
}

LOCKSTEP_SERVICE(parseReal) {
  return withCString(Call.Text, [&](const char *Text) {
    double Value =
        Call.First == 32 ? strtof(Text, nullptr) : strtod(Text, nullptr);
    return answerNumbers(Call, {std::bit_cast<int64_t>(Value)});
  });
}

} // namespace lockstep::host
