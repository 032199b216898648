#include "lockstep/IR/Opcode.h"

namespace lockstep::ir {

ArrayRef<OpcodeInfo> allOpcodes() {
  static constexpr OpcodeInfo Table[] = {
#define OPCODE(Name, Text, Does, Signature)                                    \
  {Opcode::Name, Text, Effect::Does, Signature},
#include "lockstep/IR/Opcodes.def"
  };
  return Table;
}

} // namespace lockstep::ir
