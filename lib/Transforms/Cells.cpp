#include "Cells.h"

#include "Rewrite.h"

namespace lockstep::ir {

/// Well within the number of words and reals that an object can hold.
static constexpr size_t WidestFrame = 1000;

Cells::Cells(Module &M, const Function &Owner, ArrayRef<Value *> Variables)
    : M(M) {
  if (&Owner == &M.main()) {
    for (Value *Each : Variables)
      Slots[Each] = {M.createGlobal(Each->Ty, Each->Name), /*Field=*/0};
    return;
  }
  for (size_t First = 0; First < Variables.size(); First += WidestFrame)
    addFrame(Variables.drop_front(First).take_front(WidestFrame));
}

void Cells::addFrame(ArrayRef<Value *> Variables) {
  Type *Ty = M.Types.createSum("frame");
  Ty->addConstructor("Frame", typesOf(Variables));
  Frames.push_back(M.createVariable(Ty, "frame"));
  for (auto [Field, Each] : llvm::enumerate(Variables))
    Slots[Each] = {Frames.back(), static_cast<unsigned>(Field)};
}

InstructionList Cells::allocate() const {
  InstructionList Code;
  for (Value *Frame : Frames) {
    ValueList Holes;
    for (const Type *Field : Frame->Ty->fieldsOf(0))
      Holes.push_back(M.undefined(Field));
    Code.push_back(makeInstruction(Opcode::ConstructOpen, Holes, Frame));
  }
  return Code;
}

Instruction Cells::store(Value *Variable) const {
  auto [Holder, Field] = Slots.at(Variable);
  Instruction Store = makeInstruction(
      Frames.empty() ? Opcode::RefSet : Opcode::FieldSet, {Holder, Variable});
  Store.Index = Field;
  return Store;
}

Instruction Cells::load(const Value *Variable, Value *Copy) const {
  auto [Holder, Field] = Slots.at(Variable);
  Instruction Load = makeInstruction(
      Frames.empty() ? Opcode::RefGet : Opcode::FieldGet, Holder, Copy);
  Load.Index = Field;
  return Load;
}

} // namespace lockstep::ir
