// The operations of the IR and their properties. Opcodes.def lists them.

#ifndef LOCKSTEP_IR_OPCODE_H
#define LOCKSTEP_IR_OPCODE_H

#include "lockstep/Support/LLVM.h"

namespace lockstep::ir {

enum class Opcode {
#define OPCODE(Name, Text, Effect, Signature) Name,
#include "lockstep/IR/Opcodes.def"
};

enum class Effect {
  Pure,   ///< The result depends on the operands alone.
  Reads,  ///< Reads or creates mutable state. Removable when unused.
  Writes, ///< Changes state, or might not finish.
  Fails,  ///< As Writes, and can end in a dynamic error at its place.
  Terminates,
};

struct OpcodeInfo {
  Opcode Op;
  StringRef Text;
  Effect Does;
  StringRef Signature;
};

ArrayRef<OpcodeInfo> allOpcodes();

inline const OpcodeInfo &info(Opcode Op) {
  return allOpcodes()[static_cast<size_t>(Op)];
}

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_OPCODE_H
