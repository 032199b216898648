// Lowers the session's program and runs passes on it, as the options ask.

#ifndef LOCKSTEP_LIB_DRIVER_PASSES_H
#define LOCKSTEP_LIB_DRIVER_PASSES_H

#include "Session.h"

namespace lockstep::driver {

/// What `--dump-after` calls the IR before any pass.
constexpr StringRef LoweringName = "lower";

/// Sees the IR after lowering and after each pass. Returns whether to go on.
using StageObserver = function_ref<bool(const ir::Module &M, StringRef Stage)>;

void listPasses(raw_ostream &Out);

/// Checks the names that options give to passes. With \p NeedsMachineCode,
/// closure conversion must stay. Returns false after reporting an error.
bool checkPassOptions(Session &Job, bool NeedsMachineCode);

/// Lowers the program afresh, and runs those of \p Passes that are not skipped.
/// Returns null if \p Observe stops it.
ir::Module *transform(Session &Job, std::vector<ir::Pass> Passes,
                      StageObserver Observe);

/// As above. With `--verify-each`, invalid IR is reported as a bug.
ir::Module *transform(Session &Job, std::vector<ir::Pass> Passes);

/// Prints \p M with the places that `-g` asks for.
void printIR(const Session &Job, const ir::Module &M, raw_ostream &Out);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_PASSES_H
