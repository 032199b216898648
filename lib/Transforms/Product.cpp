#include "Product.h"

#include "Rewrite.h"

namespace lockstep::ir {

static constexpr size_t MostFields = 6;

bool Product::isNarrow() const {
  return !Ty->isUnit() && fields().size() <= MostFields;
}

Instruction Product::assemble(Value *Whole, ArrayRef<Value *> Fields) const {
  Instruction Build = makeInstruction(
      Ty->is(TypeKind::Sum) ? Opcode::Construct : Opcode::Tuple, Fields, Whole);
  Build.Constructor = Constructor;
  return Build;
}

ValueList Product::disassemble(Module &M, Value *Whole,
                               InstructionList &Body) const {
  ValueList Fields = freshVariables(M, fields());
  for (auto [Index, Field] : llvm::enumerate(Fields)) {
    Instruction &Take = Body.emplace_back(makeProject(Field, Whole, Index));
    if (Ty->is(TypeKind::Sum))
      Take.Op = Opcode::Payload;
    Take.Constructor = Constructor;
  }
  return Fields;
}

llvm::DenseMap<const Value *, Product> findProducts(const Module &M) {
  llvm::DenseMap<const Value *, Product> Built;
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (Inst.Op == Opcode::Tuple || Inst.Op == Opcode::Construct)
      Built[Inst.result()] = {Inst.result()->Ty, Inst.Constructor};
  });
  return Built;
}

} // namespace lockstep::ir
