// The operations on bools, ints, words and reals.

#ifndef LOCKSTEP_LIB_IR_INTERPRETER_ARITHMETIC_H
#define LOCKSTEP_LIB_IR_INTERPRETER_ARITHMETIC_H

#include "Heap.h"
#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// The result of \p Inst on \p A and, if it has a second operand, \p B; or an
/// undefined datum when it divides by zero, or shifts beyond the heap.
Datum compute(const Instruction &Inst, Datum A, Datum B, Heap &Memory);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_INTERPRETER_ARITHMETIC_H
