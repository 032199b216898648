#include "Fold.h"

namespace lockstep::ir {

/// Folding stops at a word, or repeated squaring would exhaust the compiler.
static bool isModest(const Value *Operand) {
  return Operand->is(ValueKind::Constant) && Operand->Number.toInt64();
}

static bool equals(const Value *Operand, int64_t Number) {
  return Operand->is(ValueKind::Constant) && Operand->Number == Number;
}

static Value *foldConstants(Opcode Op, const Integer &A, const Integer &B,
                            Module &M) {
  if (info(Op).Does == Effect::Fails && B.isZero())
    return nullptr;
  switch (Op) {
  case Opcode::IntAdd:
    return M.integer(A + B);
  case Opcode::IntSub:
    return M.integer(A - B);
  case Opcode::IntMul:
    return M.integer(A * B);
  case Opcode::IntQuot:
    return M.integer(A.quot(B));
  case Opcode::IntRem:
    return M.integer(A.rem(B));
  case Opcode::IntDiv:
    return M.integer(A.div(B));
  case Opcode::IntMod:
    return M.integer(A.mod(B));
  case Opcode::IntEq:
  case Opcode::BoolEq:
    return M.boolean(A == B);
  case Opcode::IntLt:
    return M.boolean(A < B);
  case Opcode::IntLe:
    return M.boolean(A <= B);
  default:
    return nullptr;
  }
}

static Value *foldIdentity(Opcode Op, Value *A, Value *B) {
  auto Without = [&](int64_t Neutral) {
    if (equals(A, Neutral))
      return B;
    return equals(B, Neutral) ? A : nullptr;
  };
  switch (Op) {
  case Opcode::IntAdd:
  case Opcode::BoolOr:
    return Without(0);
  case Opcode::IntMul:
  case Opcode::BoolAnd:
  case Opcode::BoolEq:
    return Without(1);
  case Opcode::IntSub:
    return equals(B, 0) ? A : nullptr;
  default:
    return nullptr;
  }
}

Value *fold(const Instruction &Inst, Module &M) {
  if (Inst.Op == Opcode::BoolNot && isModest(Inst.Operands[0]))
    return M.boolean(Inst.Operands[0]->Number.isZero());
  if (Inst.Operands.size() != 2)
    return nullptr;
  Value *A = Inst.Operands[0];
  Value *B = Inst.Operands[1];
  if (isModest(A) && isModest(B))
    if (Value *Folded = foldConstants(Inst.Op, A->Number, B->Number, M))
      return Folded;
  return foldIdentity(Inst.Op, A, B);
}

bool isRemovable(const Instruction &Inst) {
  const OpcodeInfo &About = info(Inst.Op);
  bool IsDivision = About.Does == Effect::Fails &&
                    (About.Signature == "ii>i" || About.Signature == "ww>w");
  if (IsDivision)
    return Inst.Operands[1]->is(ValueKind::Constant) &&
           !Inst.Operands[1]->Number.isZero();
  return About.Does == Effect::Pure || About.Does == Effect::Reads;
}

} // namespace lockstep::ir
