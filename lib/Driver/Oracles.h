// The choice among the definitions that a language has.

#ifndef LOCKSTEP_LIB_DRIVER_ORACLES_H
#define LOCKSTEP_LIB_DRIVER_ORACLES_H

#include "Session.h"

namespace lockstep::driver {

enum class OracleKind { Any, SmallStep, BigStep };

/// The oracle that `--machine` names, or else the first of the \p Needed kind.
/// Reports wrong usage if there is none.
std::optional<Oracle> chooseOracle(Session &Job, OracleKind Needed);

} // namespace lockstep::driver

#endif
