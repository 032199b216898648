// Runs other programs, never through a shell.

#ifndef LOCKSTEP_LIB_DRIVER_SUBPROCESS_H
#define LOCKSTEP_LIB_DRIVER_SUBPROCESS_H

#include "lockstep/Support/LLVM.h"

#include "llvm/Support/ErrorOr.h"

#include <optional>
#include <vector>

namespace lockstep::driver {

struct Subprocess {
  /// The first is the program, which is looked for in PATH if it has no `/`.
  std::vector<std::string> Words;
  /// A Temporary folder, for its streams and as its TMPDIR.
  std::string Folder;
  /// The program, if the first word is only the name that it is told.
  std::optional<std::string> Executable;
  std::string Input;
  std::optional<uint64_t> MostSeconds; ///< Of processor time.
  std::optional<uint64_t> MostBytes;   ///< In each file that it writes.

  struct Result {
    int Status = 0;
    int Signal = 0; ///< The one that ended it, if any.
    std::string Output;
    std::string Errors;

    /// "exited with status 1" or "was killed by signal 9 (Killed)".
    std::string describeEnding() const;
  };

  /// Waits for it to end. Fails when it cannot be started.
  llvm::ErrorOr<Result> run() const;
};

/// Cleans up, and continues this process as the executable at \p Path, which
/// may be temporary. Returns only when that fails.
std::error_code becomeExecutable(const std::string &Path,
                                 std::vector<std::string> Words);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_SUBPROCESS_H
