#include "Fold.h"

#include "llvm/ADT/APInt.h"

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

static llvm::APInt bitsOf(const Value *Word) {
  return {Word->Ty->bits(), Word->Number.lowBits()};
}

/// A test gives one bit.
static std::optional<llvm::APInt> foldWords(Opcode Op, const llvm::APInt &A,
                                            const llvm::APInt &B) {
  if (info(Op).Does == Effect::Fails && B.isZero())
    return std::nullopt;
  bool Holds = false;
  switch (Op) {
  case Opcode::WordAdd:
    return A + B;
  case Opcode::WordSub:
    return A - B;
  case Opcode::WordMul:
    return A * B;
  case Opcode::WordSDiv:
    return A.sdiv(B);
  case Opcode::WordSRem:
    return A.srem(B);
  case Opcode::WordUDiv:
    return A.udiv(B);
  case Opcode::WordURem:
    return A.urem(B);
  case Opcode::WordAnd:
    return A & B;
  case Opcode::WordOr:
    return A | B;
  case Opcode::WordXor:
    return A ^ B;
  case Opcode::WordShl:
    return A.shl(B);
  case Opcode::WordLShr:
    return A.lshr(B);
  case Opcode::WordAShr:
    return A.ashr(B);
  case Opcode::WordEq:
    return llvm::APInt(1, A == B);
  case Opcode::WordSLt:
    return llvm::APInt(1, A.slt(B));
  case Opcode::WordULt:
    return llvm::APInt(1, A.ult(B));
  case Opcode::WordAddOverflows:
    std::ignore = A.sadd_ov(B, Holds);
    return llvm::APInt(1, Holds);
  case Opcode::WordSubOverflows:
    std::ignore = A.ssub_ov(B, Holds);
    return llvm::APInt(1, Holds);
  case Opcode::WordMulOverflows:
    std::ignore = A.smul_ov(B, Holds);
    return llvm::APInt(1, Holds);
  default:
    return std::nullopt;
  }
}

static Value *makeWord(const Type *Ty, uint64_t Bits, Module &M) {
  if (Ty->is(TypeKind::Word))
    Bits &= llvm::maxUIntN(Ty->bits());
  return M.constant(Ty, Integer::fromUnsigned(Bits));
}

static Value *foldUnary(const Instruction &Inst, Module &M) {
  Value *A = Inst.Operands.front();
  const Type *Result = Inst.result()->Ty;
  bool ChangesWidth =
      Inst.Op == Opcode::WordFromSigned || Inst.Op == Opcode::WordFromUnsigned;
  if (ChangesWidth && A->Ty == Result)
    return A;
  if (!A->is(ValueKind::Constant))
    return nullptr;
  switch (Inst.Op) {
  case Opcode::BoolNot:
    return M.boolean(A->Number.isZero());
  case Opcode::ArrayLength:
    return makeWord(Result, A->Bytes.size(), M);
  case Opcode::WordFromSigned:
    return makeWord(Result, bitsOf(A).getSExtValue(), M);
  case Opcode::WordFromUnsigned:
  case Opcode::WordFromInt:
    return makeWord(Result, A->Number.lowBits(), M);
  case Opcode::IntFromSigned:
    return M.integer(bitsOf(A).getSExtValue());
  case Opcode::IntFromUnsigned:
    return M.integer(A->Number);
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
  case Opcode::WordAdd:
  case Opcode::WordOr:
  case Opcode::WordXor:
  case Opcode::BoolOr:
    return Without(0);
  case Opcode::IntMul:
  case Opcode::WordMul:
  case Opcode::BoolAnd:
  case Opcode::BoolEq:
    return Without(1);
  case Opcode::IntSub:
  case Opcode::WordSub:
    return equals(B, 0) ? A : nullptr;
  default:
    return nullptr;
  }
}

/// The operations that one operand can decide alone.
static Value *foldDecided(Opcode Op, Value *A, Value *B, Module &M) {
  auto Either = [&](int64_t Number) {
    return equals(A, Number) || equals(B, Number);
  };
  switch (Op) {
  case Opcode::BoolAnd:
  case Opcode::WordAddOverflows:
    return Either(0) ? M.boolean(false) : nullptr;
  case Opcode::BoolOr:
    return Either(1) ? M.boolean(true) : nullptr;
  case Opcode::WordEq:
  case Opcode::Same:
    return A == B ? M.boolean(true) : nullptr;
  default:
    return nullptr;
  }
}

Value *fold(const Instruction &Inst, Module &M) {
  if (Inst.Results.size() != 1)
    return nullptr;
  if (Inst.Operands.size() == 1)
    return foldUnary(Inst, M);
  if (Inst.Operands.size() != 2)
    return nullptr;
  Value *A = Inst.Operands[0];
  Value *B = Inst.Operands[1];
  if (isModest(A) && isModest(B))
    if (Value *Folded = foldConstants(Inst.Op, A->Number, B->Number, M))
      return Folded;
  if (info(Inst.Op).Signature.starts_with("ww") && A->is(ValueKind::Constant) &&
      B->is(ValueKind::Constant))
    if (auto Bits = foldWords(Inst.Op, bitsOf(A), bitsOf(B)))
      return makeWord(Inst.result()->Ty, Bits->getZExtValue(), M);
  if (Value *Decided = foldDecided(Inst.Op, A, B, M))
    return Decided;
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
