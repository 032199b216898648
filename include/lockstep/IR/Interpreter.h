// Runs IR directly, before or after any pass.

#ifndef LOCKSTEP_IR_INTERPRETER_H
#define LOCKSTEP_IR_INTERPRETER_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// Runs \p M, which the verifier accepts, with the output, messages and status
/// of its executable. An instruction costs one step of fuel. The outcome may
/// refer to the module's strings.
///
/// Where native code could do anything, the status is ExitStatus::Bug: when the
/// IR examines an undefined value, or takes a payload that is not there.
Outcome interpret(const Module &M, Execution &Run);

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_INTERPRETER_H
