// Where the pieces of a function keep the variables that they share.

#ifndef LOCKSTEP_LIB_TRANSFORMS_CELLS_H
#define LOCKSTEP_LIB_TRANSFORMS_CELLS_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

/// The program never calls itself, so its cells are static. Any other function
/// may be running twice at once, so each call allocates *frames*, whose fields
/// are the cells.
class Cells {
public:
  Cells(Module &M, const Function &Owner, ArrayRef<Value *> Variables);

  /// The variables that hold the frames, which every piece needs.
  ArrayRef<Value *> frames() const { return Frames; }
  /// Code that defines them.
  InstructionList allocate() const;

  bool holds(const Value *Variable) const { return Slots.contains(Variable); }
  Instruction store(Value *Variable) const;
  Instruction load(const Value *Variable, Value *Copy) const;

private:
  struct Slot {
    Value *Holder; ///< A global, or a frame.
    unsigned Field;
  };

  void addFrame(ArrayRef<Value *> Variables);

  Module &M;
  ValueList Frames;
  llvm::DenseMap<const Value *, Slot> Slots;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_CELLS_H
