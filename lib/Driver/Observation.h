// What `verify` compares of a run, and how it gets that from each kind of
// stage.

#ifndef LOCKSTEP_LIB_DRIVER_OBSERVATION_H
#define LOCKSTEP_LIB_DRIVER_OBSERVATION_H

#include "Subprocess.h"
#include "lockstep/Support/Execution.h"

namespace lockstep::driver {

struct Observation {
  enum class Ending {
    Finished, ///< With a result, a dynamic error or an uncaught exception.
    AtLimit,  ///< So it might have gone on to any answer.
    Broken,   ///< It crashed, or went on for far longer than it should.
  };

  Ending How = Ending::Finished;
  int Status = 0;
  std::string Output;
  /// The first line of the error, or how it broke.
  std::string Error;

  /// A program may itself exit with the status of a limit or a bug.
  bool looksLike(const Observation &Other) const {
    return Status == Other.Status && Output == Other.Output &&
           Error == Other.Error;
  }

  /// In one line, with the output from where it departs from \p Other's.
  std::string describeBeside(const Observation &Other) const;
};

/// Gives each stage the same arguments and the same input. Standard input is
/// read only as far as some stage asks.
class Observer {
public:
  Observer(const NamedIntegers &Arguments, ArrayRef<std::string> CommandLine)
      : Arguments(Arguments), CommandLine(CommandLine) {}

  /// Runs a stage inside this process, and leaves in \p Steps what it spent.
  Observation observe(function_ref<Outcome(Execution &)> Stage, Fuel &Steps);

  /// Runs an executable, which gets the input that has been read so far.
  llvm::ErrorOr<Observation> observe(Subprocess Native) const;

private:
  StringRef take(size_t &Position, size_t Count);

  const NamedIntegers &Arguments;
  ArrayRef<std::string> CommandLine;
  std::string Input;
};

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_OBSERVATION_H
