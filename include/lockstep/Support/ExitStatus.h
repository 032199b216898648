// How a tool or a built executable ends. The runtime includes this too.

#ifndef LOCKSTEP_SUPPORT_EXITSTATUS_H
#define LOCKSTEP_SUPPORT_EXITSTATUS_H

namespace lockstep {

enum class ExitStatus {
  Success = 0,
  Rejected = 1, ///< A syntax, scope or type error, or an uncaught exception.
  Usage = 2,    ///< Wrong usage, or a file that cannot be read or written.
  DynamicError = 3, ///< Also a stuck configuration.
  Limit = 4,        ///< Out of fuel, stack or memory; too large or too deep.
  Disagreement = 5, ///< `verify` found two stages that differ.
  Bug = 70,
};

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_EXITSTATUS_H
