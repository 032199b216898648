// Checks that a module is well formed and well typed, in about linear time.

#ifndef LOCKSTEP_IR_VERIFIER_H
#define LOCKSTEP_IR_VERIFIER_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// A rule of the IR that a module breaks.
struct Violation {
  std::string Message;
  const Function *Fn = nullptr;    ///< Null when it concerns the whole module.
  const Instruction *At = nullptr; ///< Null when it concerns the function.

  /// The message with the function and the instruction, under the names that
  /// printModule gives them.
  std::string describe(const Module &M) const;
};

/// The first violation in \p M, if there is one.
std::optional<Violation> verify(const Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_VERIFIER_H
