// What follows from the instructions that made values. They are immutable, so
// it holds wherever they are in scope, also in nested functions.

#ifndef LOCKSTEP_LIB_TRANSFORMS_ORIGINS_H
#define LOCKSTEP_LIB_TRANSFORMS_ORIGINS_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

class Origins {
public:
  struct Origin {
    Opcode Op;
    unsigned Constructor;
    unsigned Index;
    ValueList Operands;
  };

  void note(const Instruction &Inst);
  /// Null unless \p Op made \p Which.
  const Origin *find(const Value *Which, Opcode Op) const;

  /// A value in scope that \p Inst is sure to give, or null.
  Value *knownResult(const Instruction &Inst, Module &M) const;
  /// \p Exception as it was before it was given a place.
  Value *withoutPlace(Value *Exception) const;

private:
  Value *knownField(const Instruction &Inst) const;
  Value *knownWhole(const Instruction &Inst) const;
  Value *knownOfException(const Instruction &Inst, Module &M) const;

  llvm::DenseMap<const Value *, Origin> Known;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_ORIGINS_H
