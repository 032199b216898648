// From finished IR to machine code, and on to an executable.

#ifndef LOCKSTEP_LIB_DRIVER_NATIVE_H
#define LOCKSTEP_LIB_DRIVER_NATIVE_H

#include "Cleanup.h"
#include "Session.h"

namespace lockstep::driver {

/// The bytes of \p Form, which LLVM makes. Returns nothing after reporting an
/// error.
std::optional<std::string> generateCode(Session &Job, const ir::Module &M,
                                        unsigned Level, Product Form);

/// Makes \p Folder, and builds an executable in it. Returns its path, or
/// nothing after reporting an error.
std::optional<std::string> buildExecutable(Session &Job, const ir::Module &M,
                                           unsigned Level, Temporary &Folder);

/// As buildExecutable, but it links nothing. The path is that of a program
/// which loads the object from its TMPDIR, so that must be \p Folder.
std::optional<std::string> buildLoadable(Session &Job, const ir::Module &M,
                                         unsigned Level, Temporary &Folder);

/// Reports that what buildExecutable made could not be started.
void reportUnrunnable(Session &Job, std::error_code Why);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_NATIVE_H
