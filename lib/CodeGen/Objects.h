// Makes and reads objects: on the heap, or in static data when every word of
// one is a constant.

#ifndef LOCKSTEP_LIB_CODEGEN_OBJECTS_H
#define LOCKSTEP_LIB_CODEGEN_OBJECTS_H

#include "Generator.h"

namespace lockstep::codegen {

/// Words that never change once their object is complete.
inline constexpr Region FieldRegion = {"field"};

/// The contents of an object that is yet to be made.
struct Shape {
  Shape(const Layout &Slots, unsigned Tag = 0);

  size_t bytes() const { return (1 + Words.size()) * sizeof(runtime::Word); }

  runtime::Header Head;
  SmallVector<llvm::Value *> Words; ///< By slot.
  Region Where = FieldRegion;
};

/// A pointer to a copy of \p Contents in static data, or null if some word is
/// not a constant.
llvm::Constant *makeStatic(Generator &G, const Shape &Contents,
                           bool HasIdentity = false);

/// A copy of what makeStatic made, with \p Word in \p Slot. Null if \p Object
/// is something else.
llvm::Constant *copyStatic(Generator &G, llvm::Constant *Object, unsigned Slot,
                           llvm::Constant *Word);

/// Takes \p Bytes from the heap, to be filled by `initialise` before any call.
llvm::Value *allocate(Generator &G, size_t Bytes);

/// Writes \p Contents at \p Address, and returns the pointer to the object.
llvm::Value *initialise(Generator &G, llvm::Value *Address,
                        const Shape &Contents);

/// Has LLVM hold the pointer itself up to here, and not only what it derives.
void keepAlive(Generator &G, llvm::Value *Object);

llvm::Value *slotAddress(Generator &G, llvm::Value *Object, unsigned Slot);
llvm::Value *loadField(Generator &G, llvm::Value *Object, unsigned Slot,
                       const ir::Type *Ty);

/// Whether the header of \p Object has \p Flag.
llvm::Value *hasFlag(Generator &G, llvm::Value *Object, runtime::Word Flag);

/// Ends the block with a jump to the target for the constructor of \p Sum.
void branchOnConstructor(Generator &G, llvm::Value *Sum, const ir::Type *Ty,
                         ArrayRef<llvm::BasicBlock *> Targets);

} // namespace lockstep::codegen

#endif
