// The clocks and the local time zone.

#include "Marshal.h"

#include <ctime>
#include <sys/resource.h>

namespace lockstep::host {

static constexpr int64_t Second = 1'000'000'000;

static int64_t readClock(clockid_t Clock) {
  timespec Now;
  if (clock_gettime(Clock, &Now) < 0)
    return -errno;
  return Now.tv_sec * Second + Now.tv_nsec;
}

static int64_t readUsage(timeval rusage::*Mode) {
  rusage Usage;
  if (getrusage(RUSAGE_SELF, &Usage) < 0)
    return -errno;
  return (Usage.*Mode).tv_sec * Second + (Usage.*Mode).tv_usec * 1000;
}

LOCKSTEP_SERVICE(clock) {
  switch (Call.First) {
  case 0:
    return readClock(CLOCK_REALTIME);
  case 1:
    return readClock(CLOCK_MONOTONIC);
  case 2:
    return readUsage(&rusage::ru_utime);
  case 3:
    return readUsage(&rusage::ru_stime);
  default:
    return -EINVAL;
  }
}

LOCKSTEP_SERVICE(sleep) {
  timespec Left = {Call.First / Second, Call.First % Second};
  while (nanosleep(&Left, &Left) < 0)
    if (errno != EINTR)
      return -errno;
  return 0;
}

static bool findLocalTime(time_t Instant, tm &Local) {
  tzset();
  return localtime_r(&Instant, &Local);
}

LOCKSTEP_SERVICE(zoneOffset) {
  tm Local;
  if (!findLocalTime(Call.First, Local))
    return -EOVERFLOW;
  return answerNumbers(Call, {Local.tm_gmtoff, Local.tm_isdst > 0});
}

LOCKSTEP_SERVICE(zoneName) {
  tm Local;
  if (!findLocalTime(Call.First, Local))
    return -EOVERFLOW;
  return answerText(Call, Local.tm_zone);
}

} // namespace lockstep::host
