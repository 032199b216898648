// The `name=value` arguments that set a program's initial store.

#ifndef LOCKSTEP_LIB_DRIVER_ARGUMENTS_H
#define LOCKSTEP_LIB_DRIVER_ARGUMENTS_H

#include "lockstep/Support/Execution.h"

namespace lockstep::driver {

/// Reports each word that is malformed or repeats a name.
NamedIntegers parseArguments(ArrayRef<StringRef> Words, Diagnostics &Report);

/// Reports each negative value for an input that is a natural number.
void checkArguments(const NamedIntegers &Arguments, ArrayRef<Input> Inputs,
                    Diagnostics &Report);

void warnOfUnusedArguments(const NamedIntegers &Arguments,
                           ArrayRef<Input> Inputs, Diagnostics &Report);

/// The words that give \p Arguments to an executable, after its name.
std::vector<std::string> commandLine(StringRef Executable,
                                     const NamedIntegers &Arguments);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_ARGUMENTS_H
