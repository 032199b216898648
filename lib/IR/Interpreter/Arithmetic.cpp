#include "Arithmetic.h"

#include "lockstep/Support/RealFunctions.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/MathExtras.h"

#include <bit>
#include <cmath>

namespace lockstep::ir {

static Datum truth(bool Holds) { return Datum::small(Holds); }

static Datum computeBool(Opcode Op, bool A, bool B) {
  if (Op == Opcode::BoolNot)
    return truth(!A);
  if (Op == Opcode::BoolAnd)
    return truth(A && B);
  return truth(Op == Opcode::BoolOr ? A || B : A == B);
}

static Datum computeInt(Opcode Op, const Integer &A, const Integer &B,
                        Heap &Memory) {
  switch (Op) {
  case Opcode::IntAdd:
    return Memory.number(A + B);
  case Opcode::IntSub:
    return Memory.number(A - B);
  case Opcode::IntMul:
    return Memory.number(A * B);
  case Opcode::IntQuot:
    return B.isZero() ? Datum() : Memory.number(A.quot(B));
  case Opcode::IntRem:
    return B.isZero() ? Datum() : Memory.number(A.rem(B));
  case Opcode::IntDiv:
    return B.isZero() ? Datum() : Memory.number(A.div(B));
  case Opcode::IntMod:
    return B.isZero() ? Datum() : Memory.number(A.mod(B));
  case Opcode::IntAnd:
    return Memory.number(A & B);
  case Opcode::IntOr:
    return Memory.number(A | B);
  case Opcode::IntXor:
    return Memory.number(A ^ B);
  case Opcode::IntShl:
    if (!A.isZero() && B.lowBits() / 8 > Heap::Capacity)
      return {};
    return Memory.number(A.shiftedLeft(B.lowBits()));
  case Opcode::IntShr:
    return Memory.number(A.shiftedRight(B.lowBits()));
  case Opcode::IntLog2:
    return Memory.number(static_cast<int64_t>(A.log2()));
  case Opcode::IntEq:
    return truth(A == B);
  case Opcode::IntLt:
    return truth(A < B);
  case Opcode::IntLe:
    return truth(A <= B);
  default:
    llvm_unreachable("not an operation on ints");
  }
}

/// Wide enough that no operation on words overflows it.
using Exact = __int128;

/// Gives the low bits of the result. \p A and \p B are zero-extended.
static uint64_t computeWord(Opcode Op, unsigned Bits, uint64_t A, uint64_t B) {
  Exact SignedA = llvm::SignExtend64(A, Bits);
  Exact SignedB = llvm::SignExtend64(B, Bits);
  auto Overflows = [&](Exact Result) {
    return Result != llvm::SignExtend64(Result, Bits);
  };
  switch (Op) {
  case Opcode::WordAdd:
    return A + B;
  case Opcode::WordSub:
    return A - B;
  case Opcode::WordMul:
    return A * B;
  case Opcode::WordSDiv:
    return SignedA / SignedB;
  case Opcode::WordSRem:
    return SignedA % SignedB;
  case Opcode::WordUDiv:
    return A / B;
  case Opcode::WordURem:
    return A % B;
  case Opcode::WordAnd:
    return A & B;
  case Opcode::WordOr:
    return A | B;
  case Opcode::WordXor:
    return A ^ B;
  case Opcode::WordShl:
    return B < Bits ? A << B : 0;
  case Opcode::WordLShr:
    return B < Bits ? A >> B : 0;
  case Opcode::WordAShr:
    return SignedA >> std::min<uint64_t>(B, Bits);
  case Opcode::WordEq:
    return A == B;
  case Opcode::WordSLt:
    return SignedA < SignedB;
  case Opcode::WordULt:
    return A < B;
  case Opcode::WordAddOverflows:
    return Overflows(SignedA + SignedB);
  case Opcode::WordSubOverflows:
    return Overflows(SignedA - SignedB);
  case Opcode::WordMulOverflows:
    return Overflows(SignedA * SignedB);
  case Opcode::WordFromSigned:
    return SignedA;
  case Opcode::WordFromUnsigned:
    return A;
  default:
    llvm_unreachable("not an operation on words");
  }
}

static Datum real(double Number, Heap &Memory) {
  return Memory.number(std::bit_cast<int64_t>(Number));
}

static int64_t saturate(double Number) {
  if (std::isnan(Number))
    return 0;
  if (std::abs(Number) < 0x1p63)
    return static_cast<int64_t>(Number);
  return Number < 0 ? INT64_MIN : INT64_MAX;
}

static Datum computeReal(const Instruction &Inst, double A, double B,
                         Heap &Memory) {
  switch (Inst.Op) {
  case Opcode::RealApply:
    return real(findRealFunction(Inst.Text)->Unary(A), Memory);
  case Opcode::RealApply2:
    return real(findRealFunction(Inst.Text)->Binary(A, B), Memory);
  case Opcode::RealAdd:
    return real(A + B, Memory);
  case Opcode::RealSub:
    return real(A - B, Memory);
  case Opcode::RealMul:
    return real(A * B, Memory);
  case Opcode::RealDiv:
    return real(A / B, Memory);
  case Opcode::RealEq:
    return truth(A == B);
  case Opcode::RealLt:
    return truth(A < B);
  case Opcode::RealLe:
    return truth(A <= B);
  case Opcode::WordFromReal:
    return Memory.number(saturate(A));
  default:
    llvm_unreachable("not an operation on reals");
  }
}

/// Cuts \p Bits down to the type of the instruction's result.
static Datum narrow(const Instruction &Inst, uint64_t Bits, Heap &Memory) {
  const Type *Result = Inst.result()->Ty;
  if (Result->is(TypeKind::Word))
    Bits &= llvm::maxUIntN(Result->bits());
  return Memory.number(static_cast<int64_t>(Bits));
}

static Datum computeFromWord(const Instruction &Inst, uint64_t A, uint64_t B,
                             Heap &Memory) {
  unsigned Bits = Inst.Operands.front()->Ty->bits();
  if (Inst.Op == Opcode::IntFromSigned)
    return Memory.number(llvm::SignExtend64(A, Bits));
  if (Inst.Op == Opcode::IntFromUnsigned)
    return Memory.number(Integer::fromUnsigned(A));
  if (Inst.Op == Opcode::RealFromSigned)
    return real(static_cast<double>(static_cast<int64_t>(A)), Memory);
  if (B == 0 && Inst.canFail())
    return {};
  return narrow(Inst, computeWord(Inst.Op, Bits, A, B), Memory);
}

Datum compute(const Instruction &Inst, Datum A, Datum B, Heap &Memory) {
  if (Inst.Op == Opcode::RealToBits || Inst.Op == Opcode::RealFromBits)
    return A;
  switch (Inst.Operands.front()->Ty->kind()) {
  case TypeKind::Bool:
    return computeBool(Inst.Op, A.asSmall(), B.asSmall());
  case TypeKind::Word:
    return computeFromWord(Inst, A.asBits(), B.asBits(), Memory);
  case TypeKind::Real:
    return computeReal(Inst, std::bit_cast<double>(A.asBits()),
                       std::bit_cast<double>(B.asBits()), Memory);
  default:
    if (Inst.Op == Opcode::WordFromInt)
      return narrow(Inst, A.asBits(), Memory);
    return computeInt(Inst.Op, A.asInteger(), B.asInteger(), Memory);
  }
}

} // namespace lockstep::ir
