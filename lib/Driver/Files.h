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

/// Sends standard output to \p Path. A new file grows as it is written, and one
/// that is there already stays until endStreaming. Returns false after
/// reporting an error.
bool beginStreaming(StringRef Path, Diagnostics &Report);
void endStreaming();

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FILES_H
