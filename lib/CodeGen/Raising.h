// Which calls can come back with an exception pending.

#ifndef LOCKSTEP_LIB_CODEGEN_RAISING_H
#define LOCKSTEP_LIB_CODEGEN_RAISING_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::codegen {

class Raising {
public:
  explicit Raising(const ir::Module &M);

  /// Without a handler, `raise` ends the program on the spot.
  bool hasHandlers() const { return HasHandlers; }
  bool mayRaise(const ir::Value *Callee) const {
    return Raisers.contains(nodeOf(Callee));
  }

private:
  /// A known function, or the type that stands for all unknown ones of it.
  using Node = const void *;
  static Node nodeOf(const ir::Value *Callee);

  llvm::DenseSet<Node> Raisers;
  bool HasHandlers = false;
};

} // namespace lockstep::codegen

#endif
