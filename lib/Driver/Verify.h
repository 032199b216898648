// Runs a program at each stage of its compilation, and compares the runs.

#ifndef LOCKSTEP_LIB_DRIVER_VERIFY_H
#define LOCKSTEP_LIB_DRIVER_VERIFY_H

#include "Observation.h"
#include "Session.h"

namespace lockstep::driver {

enum class Rigour {
  OraclesOnly,
  /// Runs the IR only before and after all the passes, and loads native code
  /// instead of linking it.
  Quick,
  Full,
};

/// Reports the first stage that differs from the first oracle, or that reaches
/// a limit. Returns what that oracle did.
Observation compareStages(Session &Job, Observer &Stages, Rigour How);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_VERIFY_H
