// The command-line tools. Each takes the arguments of `main`, and ends the
// process with an ExitStatus.

#ifndef LOCKSTEP_DRIVER_DRIVER_H
#define LOCKSTEP_DRIVER_DRIVER_H

namespace lockstep::driver {

[[noreturn]] void runLockstep(int Argc, char **Argv);

} // namespace lockstep::driver

#endif // LOCKSTEP_DRIVER_DRIVER_H
