// A tuple, and a sum whose constructor is known, are both just their fields.

#ifndef LOCKSTEP_LIB_TRANSFORMS_PRODUCT_H
#define LOCKSTEP_LIB_TRANSFORMS_PRODUCT_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

struct Product {
  const Type *Ty = nullptr;
  unsigned Constructor = 0;

  bool operator==(const Product &) const = default;

  ArrayRef<const Type *> fields() const { return Ty->fieldsOf(Constructor); }
  /// Whether the fields are few enough to travel in registers.
  bool isNarrow() const;
  Instruction assemble(Value *Whole, ArrayRef<Value *> Fields) const;
  /// Appends to \p Body what takes \p Whole apart, and returns the fields.
  ValueList disassemble(Module &M, Value *Whole, InstructionList &Body) const;
};

/// The values that `tuple` and `construct` instructions build.
llvm::DenseMap<const Value *, Product> findProducts(const Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_PRODUCT_H
