// What `lockstep-fuzz` asks of one program.

#ifndef LOCKSTEP_LIB_DRIVER_FUZZ_PROPERTIES_H
#define LOCKSTEP_LIB_DRIVER_FUZZ_PROPERTIES_H

#include "../Verify.h"

namespace lockstep::driver {

/// Loads the session's program, and checks that its stages agree, then
/// progress, the round trip through its printed form, determinacy and
/// preservation. Reports the first that fails as a disagreement, and a run that
/// is too long for the oracle as a limit.
void checkProperties(Session &Job, Rigour How);

/// Whether the loaded program, under its variants, has native code.
bool isCompiled(const Session &Job);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FUZZ_PROPERTIES_H
