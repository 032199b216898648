// The rounding mode of reals.

#include "lockstep/Host/Host.h"

#include <algorithm>
#include <cfenv>

namespace lockstep::host {

static constexpr int Modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD,
                                FE_TOWARDZERO};

LOCKSTEP_SERVICE(setRounding) {
  if (static_cast<uint64_t>(Call.First) >= std::size(Modes))
    return -EINVAL;
  return fesetround(Modes[Call.First]) == 0 ? 0 : -EINVAL;
}

LOCKSTEP_SERVICE(getRounding) {
  return std::ranges::find(Modes, fegetround()) - Modes;
}

} // namespace lockstep::host
