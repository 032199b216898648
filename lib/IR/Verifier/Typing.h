// The typing rule of each opcode.

#ifndef LOCKSTEP_LIB_IR_VERIFIER_TYPING_H
#define LOCKSTEP_LIB_IR_VERIFIER_TYPING_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// What is wrong with the operands, results and edges of \p Inst, which is in
/// \p Fn; or an empty string.
std::string findTypeError(const Instruction &Inst, const Function &Fn);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_VERIFIER_TYPING_H
