// Tries samples in a child process, where a crash or a hang is one more
// finding.

#ifndef LOCKSTEP_LIB_DRIVER_FUZZ_TRIAL_H
#define LOCKSTEP_LIB_DRIVER_FUZZ_TRIAL_H

#include "../CommandLine.h"
#include "../Verify.h"
#include "lockstep/Fuzz/Sample.h"

namespace lockstep::driver {

struct Trial {
  fuzz::Sample Program;
  Rigour How;
};

struct Verdict {
  enum class Kind : char {
    Agreed = 'a',       ///< In the oracles, the IR and native code.
    Interpreted = 'o',  ///< It passed, but only the oracle can run it.
    Inconclusive = 'i', ///< The oracle reached a limit.
    Failed = 'f',
  };

  Kind Is;
  /// The messages of a failure, and otherwise what `--rule-counts` prints.
  std::string Details;

  /// What stays the same while a failing program is reduced.
  std::string signature() const;
};

/// The verdicts on \p Trials, up to the first that fails. \p Parent gives the
/// fuel and the passes.
std::vector<Verdict> runTrials(Session &Parent, ArrayRef<Trial> Trials);

/// The command that reads a sample's options.
extern const Command FuzzCommand;

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FUZZ_TRIAL_H
