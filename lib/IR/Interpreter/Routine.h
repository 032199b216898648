// The form in which the interpreter runs a module: every value has a numbered
// slot, and every function is a closed list of steps.

#ifndef LOCKSTEP_LIB_IR_INTERPRETER_ROUTINE_H
#define LOCKSTEP_LIB_IR_INTERPRETER_ROUTINE_H

#include "Heap.h"
#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// A register of the current call or, when negative, the complement of an index
/// into Image::Statics.
using Slot = int32_t;
using SlotList = SmallVector<Slot, 4>;

struct Transfer {
  ptrdiff_t Distance; ///< From the terminator to the target's first step.
  SlotList Args;
  SlotList Params;
};

/// A function of a `define`, and the free variables that its closure holds.
struct Capture {
  uint32_t Routine;
  SlotList Variables;
};

struct Step {
  Opcode Op;
  /// How many operands, from the first, must not be undefined.
  unsigned Examined;
  const Instruction *Source;
  SlotList Operands;
  SlotList Results;
  std::vector<Transfer> Edges;
  std::vector<Capture> Captures;
};

struct Routine {
  const Function *Source;
  /// Receive the fields of the closure, and then the arguments.
  SlotList Params;
  uint32_t Registers = 0;
  std::vector<Step> Steps;
};

struct Image {
  /// The first is the program.
  std::deque<Routine> Routines;
  /// Constants, the cells of globals, and closures of top-level functions.
  std::vector<Datum> Statics;
};

Image prepare(const Module &M, Heap &Memory);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_INTERPRETER_ROUTINE_H
