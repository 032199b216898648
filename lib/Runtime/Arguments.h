// The `name=value` arguments of an executable.

#ifndef LOCKSTEP_LIB_RUNTIME_ARGUMENTS_H
#define LOCKSTEP_LIB_RUNTIME_ARGUMENTS_H

#include <span>

namespace lockstep::runtime {

/// Ends the program on `--help` or on a bad argument.
void parseArguments(const char *ProgramName, std::span<char *> Texts);

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_ARGUMENTS_H
