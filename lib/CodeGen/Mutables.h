// Reads and writes references, globals and arrays, with the write barrier.

#ifndef LOCKSTEP_LIB_CODEGEN_MUTABLES_H
#define LOCKSTEP_LIB_CODEGEN_MUTABLES_H

#include "Objects.h"

namespace lockstep::codegen {

/// Where references of type \p Ref keep their contents.
inline Region cellRegion(const ir::Type *Ref) { return {"cell", Ref}; }

/// Emits an operation on an existing cell, or on an array. \p IsImmediate says
/// that what it stores is no pointer. Returns the result, if there is one.
llvm::Value *emitMutable(Generator &G, const ir::Instruction &Inst,
                         ArrayRef<llvm::Value *> Operands, bool IsImmediate);

/// Emits a `field.get` or `field.set`, whose field lies in \p Slot.
llvm::Value *accessField(Generator &G, const ir::Instruction &Inst,
                         ArrayRef<llvm::Value *> Operands, unsigned Slot);

/// Completes \p Object, which a collection may have made old since it was
/// built.
void fillSlot(Generator &G, llvm::Value *Object, unsigned Slot,
              llvm::Value *Contents, const ir::Type *Ty);

} // namespace lockstep::codegen

#endif
