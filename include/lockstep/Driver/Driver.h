// The command-line tools. Each takes the arguments of `main`, and ends the
// process with an ExitStatus.

#ifndef LOCKSTEP_DRIVER_DRIVER_H
#define LOCKSTEP_DRIVER_DRIVER_H

#include "lockstep/Transforms/Pipeline.h"

namespace lockstep::driver {

/// Gives the passes of an optimisation level.
using PipelineMaker = std::vector<ir::Pass> (*)(unsigned Level);

[[noreturn]] void runLockstep(int Argc, char **Argv,
                              PipelineMaker MakePipeline = ir::defaultPipeline);

[[noreturn]] void runLockstepOpt(int Argc, char **Argv);

[[noreturn]] void
runLockstepFuzz(int Argc, char **Argv,
                PipelineMaker MakePipeline = ir::defaultPipeline);

} // namespace lockstep::driver

#endif // LOCKSTEP_DRIVER_DRIVER_H
