// Reads and writes whole files.

#ifndef LOCKSTEP_LIB_DRIVER_FILES_H
#define LOCKSTEP_LIB_DRIVER_FILES_H

#include "lockstep/Support/Diagnostics.h"

#include "llvm/Support/ErrorOr.h"

namespace lockstep::driver {

/// \p Relative, under the folder that holds this executable's `bin`.
std::string installedPath(StringRef Relative);

llvm::ErrorOr<std::string> readFile(const std::string &Path);
/// Writes straight into \p Path.
std::error_code writeFile(const std::string &Path, StringRef Bytes);

/// Reports wrong usage if writing \p Output would destroy \p Input. Either may
/// be `-`.
bool checkOutputSparesInput(StringRef Output, StringRef Input,
                            Diagnostics &Report);

enum class FileUse { Data, Executable };

/// Gives the user \p Bytes at \p Path, or on standard output for `-`. A regular
/// file is replaced whole or not at all. Reports a failure.
void deliver(StringRef Path, StringRef Bytes, FileUse Use, Diagnostics &Report);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FILES_H
