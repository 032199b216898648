// A small integer is twice its value. So sums, comparisons and remainders work
// on the words as they are, and the machine's overflow flag is the right one.

#include "Integers.h"

namespace lockstep::codegen {

using ir::Opcode;
namespace Intrinsic = llvm::Intrinsic;

static void checkDivisor(Generator &G, const ir::Instruction &Inst,
                         llvm::Value *Divisor) {
  if (Inst.canFail())
    G.failIf(G.CreateIsNull(Divisor), Inst.Where, "division by zero");
}

static StringRef routineFor(Opcode Op) {
  switch (Op) {
  case Opcode::IntAdd:
    return "lockstepIntAdd";
  case Opcode::IntSub:
    return "lockstepIntSub";
  case Opcode::IntMul:
    return "lockstepIntMul";
  case Opcode::IntQuot:
    return "lockstepIntQuot";
  case Opcode::IntRem:
    return "lockstepIntRem";
  case Opcode::IntDiv:
    return "lockstepIntDiv";
  case Opcode::IntMod:
    return "lockstepIntMod";
  case Opcode::IntAnd:
    return "lockstepIntAnd";
  case Opcode::IntOr:
    return "lockstepIntOr";
  case Opcode::IntXor:
    return "lockstepIntXor";
  default:
    return "lockstepIntCompare";
  }
}

/// Null unless \p Op is a comparison.
static llvm::Value *compare(Generator &G, Opcode Op, llvm::Value *A,
                            llvm::Value *B) {
  if (Op == Opcode::IntEq)
    return G.CreateICmpEQ(A, B);
  if (Op == Opcode::IntLt)
    return G.CreateICmpSLT(A, B);
  return Op == Opcode::IntLe ? G.CreateICmpSLE(A, B) : nullptr;
}

llvm::Value *emitGeneralInteger(Generator &G, const ir::Instruction &Inst,
                                llvm::Value *A, llvm::Value *B) {
  // A small integer equals no big one.
  if (Inst.Op == Opcode::IntEq &&
      (llvm::isa<llvm::ConstantInt>(A) || llvm::isa<llvm::ConstantInt>(B)))
    return G.CreateICmpEQ(A, B);
  checkDivisor(G, Inst, B);
  llvm::Value *Result =
      G.call({routineFor(Inst.Op), Routine::RareFunction}, {A, B});
  llvm::Value *Truth = compare(G, Inst.Op, Result, G.getInt64(0));
  return Truth ? Truth : Result;
}

namespace {
class SmallArithmetic {
public:
  SmallArithmetic(Generator &G, function_ref<llvm::BasicBlock *()> Overflow)
      : G(G), Overflow(Overflow) {}

  llvm::Value *checked(Intrinsic::ID Op, llvm::Value *A, llvm::Value *B);
  llvm::Value *multiply(llvm::Value *A, llvm::Value *B);
  llvm::Value *divide(Opcode Op, llvm::Value *A, llvm::Value *B);

private:
  llvm::Value *halve(llvm::Value *Word) {
    return G.CreateAShr(Word, 1, "", /*isExact=*/true);
  }
  llvm::Value *divideRoundingDown(bool WantsQuotient, llvm::Value *A,
                                  llvm::Value *B);

  Generator &G;
  function_ref<llvm::BasicBlock *()> Overflow;
};
} // namespace

llvm::Value *SmallArithmetic::checked(Intrinsic::ID Op, llvm::Value *A,
                                      llvm::Value *B) {
  llvm::Value *Pair = G.CreateBinaryIntrinsic(Op, A, B);
  G.leaveIf(G.CreateExtractValue(Pair, 1), Overflow());
  return G.CreateExtractValue(Pair, 0);
}

llvm::Value *SmallArithmetic::multiply(llvm::Value *A, llvm::Value *B) {
  if (llvm::isa<llvm::Constant>(A))
    std::swap(A, B);
  return checked(Intrinsic::smul_with_overflow, A, halve(B));
}

/// The quotient is not doubled. Operands are seldom negative, and without a
/// sign there is nothing to correct.
llvm::Value *SmallArithmetic::divideRoundingDown(bool WantsQuotient,
                                                 llvm::Value *A,
                                                 llvm::Value *B) {
  auto *Known = llvm::dyn_cast<llvm::ConstantInt>(B);
  if (Known && !Known->isNegative() && Known->getValue().isPowerOf2())
    return WantsQuotient ? G.CreateAShr(A, Known->getValue().logBase2())
                         : G.CreateAnd(A, Known->getValue() - 1);
  auto Signed = [&] {
    llvm::Value *Rest = G.CreateSRem(A, B);
    llvm::Value *RoundedUp =
        G.CreateAnd(G.CreateIsNotNull(Rest), G.CreateIsNeg(G.CreateXor(A, B)));
    if (!WantsQuotient)
      return G.CreateSelect(RoundedUp, G.CreateAdd(Rest, B), Rest);
    return G.CreateSub(G.CreateSDiv(A, B),
                       G.CreateZExt(RoundedUp, G.getInt64Ty()));
  };
  llvm::Value *Signs = Known && !Known->isNegative() ? A : G.CreateOr(A, B);
  return G.chooseRarely(G.CreateIsNeg(Signs), Signed, [&] {
    return WantsQuotient ? G.CreateUDiv(A, B) : G.CreateURem(A, B);
  });
}

llvm::Value *SmallArithmetic::divide(Opcode Op, llvm::Value *A,
                                     llvm::Value *B) {
  if (Op == Opcode::IntRem)
    return G.CreateSRem(A, B);
  if (Op == Opcode::IntMod)
    return divideRoundingDown(/*WantsQuotient=*/false, A, B);
  llvm::Value *Quotient =
      Op == Opcode::IntQuot ? G.CreateSDiv(A, B)
                            : divideRoundingDown(/*WantsQuotient=*/true, A, B);
  // Only the least small integer, divided by -1, leaves the range.
  auto *Known = llvm::dyn_cast<llvm::ConstantInt>(B);
  if (Known && !Known->isNegative())
    return G.CreateNSWAdd(Quotient, Quotient);
  return checked(Intrinsic::sadd_with_overflow, Quotient, Quotient);
}

llvm::Value *emitSmallInteger(Generator &G, const ir::Instruction &Inst,
                              llvm::Value *A, llvm::Value *B,
                              function_ref<llvm::BasicBlock *()> Overflow) {
  if (llvm::Value *Truth = compare(G, Inst.Op, A, B))
    return Truth;
  SmallArithmetic Small(G, Overflow);
  switch (Inst.Op) {
  case Opcode::IntAdd:
    return Small.checked(Intrinsic::sadd_with_overflow, A, B);
  case Opcode::IntSub:
    return Small.checked(Intrinsic::ssub_with_overflow, A, B);
  case Opcode::IntMul:
    return Small.multiply(A, B);
  case Opcode::IntAnd:
    return G.CreateAnd(A, B);
  case Opcode::IntOr:
    return G.CreateOr(A, B);
  case Opcode::IntXor:
    return G.CreateXor(A, B);
  default:
    checkDivisor(G, Inst, B);
    return Small.divide(Inst.Op, A, B);
  }
}

} // namespace lockstep::codegen
