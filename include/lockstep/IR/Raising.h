// Where exceptions can travel. A call of an unknown function may reach any
// function of its type that is used as a value.

#ifndef LOCKSTEP_IR_RAISING_H
#define LOCKSTEP_IR_RAISING_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

class Raising {
public:
  explicit Raising(const Module &M);

  /// Whether a call of \p Callee can end in an exception.
  bool mayRaise(const Value *Callee) const {
    return Raisers.contains(nodeOf(Callee));
  }
  /// Whether \p Fn can run while some `try` waits. If not, an exception in it
  /// can end the program on the spot.
  bool isGuarded(const Function &Fn) const { return Guarded.contains(&Fn); }
  /// As mayRaise, when those that are not guarded do end the program.
  bool mayUnwind(const Value *Callee) const {
    return Unwinders.contains(nodeOf(Callee));
  }

private:
  /// A known function, or the type that stands for all unknown ones of it.
  using Node = const void *;
  static Node nodeOf(const Value *Callee);

  llvm::DenseSet<Node> Raisers;
  llvm::DenseSet<Node> Guarded;
  llvm::DenseSet<Node> Unwinders;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_RAISING_H
