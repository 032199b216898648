#include "Primitives.h"

#include "Reals.h"

namespace lockstep::codegen {

using ir::Opcode;
using llvm::CmpInst;
using BinaryOps = llvm::Instruction::BinaryOps;
namespace Intrinsic = llvm::Intrinsic;

// The operations that mean just what one LLVM instruction does.
static constexpr std::pair<Opcode, BinaryOps> Binaries[] = {
    {Opcode::BoolAnd, BinaryOps::And}, {Opcode::BoolOr, BinaryOps::Or},
    {Opcode::WordAdd, BinaryOps::Add}, {Opcode::WordSub, BinaryOps::Sub},
    {Opcode::WordMul, BinaryOps::Mul}, {Opcode::WordAnd, BinaryOps::And},
    {Opcode::WordOr, BinaryOps::Or},   {Opcode::WordXor, BinaryOps::Xor},
};
static constexpr std::pair<Opcode, CmpInst::Predicate> Comparisons[] = {
    {Opcode::Same, CmpInst::ICMP_EQ},     {Opcode::BoolEq, CmpInst::ICMP_EQ},
    {Opcode::WordEq, CmpInst::ICMP_EQ},   {Opcode::WordSLt, CmpInst::ICMP_SLT},
    {Opcode::WordULt, CmpInst::ICMP_ULT},
};
static constexpr std::tuple<Opcode, Opcode, Intrinsic::ID> OverflowTests[] = {
    {Opcode::WordAddOverflows, Opcode::WordAdd, Intrinsic::sadd_with_overflow},
    {Opcode::WordSubOverflows, Opcode::WordSub, Intrinsic::ssub_with_overflow},
    {Opcode::WordMulOverflows, Opcode::WordMul, Intrinsic::smul_with_overflow},
};

std::optional<Opcode> operationTestedBy(Opcode Test) {
  for (auto [Op, Operation, Checked] : OverflowTests)
    if (Op == Test)
      return Operation;
  return std::nullopt;
}

llvm::Value *emitTestedOperation(Generator &G, Opcode Operation, llvm::Value *A,
                                 llvm::Value *B) {
  for (auto [Test, Op, Checked] : OverflowTests)
    if (Op == Operation)
      return G.CreateExtractValue(G.CreateBinaryIntrinsic(Checked, A, B), 0);
  llvm_unreachable("this operation has no test");
}

static llvm::Value *divideWords(Generator &G, const ir::Instruction &Inst,
                                llvm::Value *A, llvm::Value *B) {
  G.failIf(G.CreateIsNull(B), Inst.Where, "division by zero");
  if (Inst.Op == Opcode::WordUDiv)
    return G.CreateUDiv(A, B);
  if (Inst.Op == Opcode::WordURem)
    return G.CreateURem(A, B);
  // The machine traps when it divides the least word by -1.
  bool WantsQuotient = Inst.Op == Opcode::WordSDiv;
  llvm::Type *Ty = A->getType();
  return G.chooseRarely(
      G.CreateICmpEQ(B, llvm::Constant::getAllOnesValue(Ty)),
      [&] {
        return WantsQuotient ? G.CreateNeg(A)
                             : llvm::Constant::getNullValue(Ty);
      },
      [&] { return WantsQuotient ? G.CreateSDiv(A, B) : G.CreateSRem(A, B); });
}

static llvm::Value *shiftWord(Generator &G, Opcode Op, llvm::Value *A,
                              llvm::Value *B) {
  llvm::Type *Ty = A->getType();
  llvm::Value *Most = llvm::ConstantInt::get(Ty, Ty->getIntegerBitWidth() - 1);
  llvm::Value *InRange = G.CreateICmpULE(B, Most);
  if (Op == Opcode::WordAShr)
    return G.CreateAShr(A, G.CreateSelect(InRange, B, Most));
  return G.CreateSelect(
      InRange, Op == Opcode::WordShl ? G.CreateShl(A, B) : G.CreateLShr(A, B),
      llvm::Constant::getNullValue(Ty));
}

static llvm::Value *emitBinary(Generator &G, const ir::Instruction &Inst,
                               llvm::Value *A, llvm::Value *B) {
  for (auto [Op, Equivalent] : Binaries)
    if (Op == Inst.Op)
      return G.CreateBinOp(Equivalent, A, B);
  for (auto [Op, Predicate] : Comparisons)
    if (Op == Inst.Op)
      return G.CreateCmp(Predicate, A, B);
  for (auto [Op, Operation, Checked] : OverflowTests)
    if (Op == Inst.Op)
      return G.CreateExtractValue(G.CreateBinaryIntrinsic(Checked, A, B), 1);
  return Inst.canFail() ? divideWords(G, Inst, A, B)
                        : shiftWord(G, Inst.Op, A, B);
}

static llvm::Value *intFromWord(Generator &G, llvm::Value *Bits,
                                bool IsSigned) {
  llvm::Value *Wide = G.CreateIntCast(Bits, G.getInt64Ty(), IsSigned);
  llvm::Value *Doubled = G.CreateShl(Wide, 1);
  llvm::Value *IsBig = IsSigned ? G.CreateIsNeg(G.CreateXor(Wide, Doubled))
                                : G.CreateIsNeg(G.CreateOr(Wide, Doubled));
  StringRef Name =
      IsSigned ? "lockstepIntFromSigned" : "lockstepIntFromUnsigned";
  return G.chooseRarely(
      IsBig, [&] { return G.call({Name, Routine::Function}, Wide); },
      [&] { return Doubled; });
}

static llvm::Value *lowBits(Generator &G, llvm::Value *Number) {
  return G.chooseRarely(
      G.isPointer(Number),
      [&] { return G.call({"lockstepIntLowBits", Routine::Function}, Number); },
      [&] { return G.CreateAShr(Number, 1); });
}

static llvm::Value *emitUnary(Generator &G, const ir::Instruction &Inst,
                              llvm::Value *A) {
  llvm::Type *Result = G.registerType(Inst.result()->Ty);
  switch (Inst.Op) {
  case Opcode::BoolNot:
    return G.CreateNot(A);
  case Opcode::IntFromSigned:
  case Opcode::IntFromUnsigned:
    return intFromWord(G, A, Inst.Op == Opcode::IntFromSigned);
  case Opcode::WordFromSigned:
  case Opcode::WordFromUnsigned:
    return G.CreateIntCast(A, Result, Inst.Op == Opcode::WordFromSigned);
  case Opcode::WordFromInt:
    return G.CreateTrunc(lowBits(G, A), Result);
  case Opcode::IntLog2:
    return G.call({"lockstepIntLog2", Routine::Function}, A);
  default:
    llvm_unreachable("not a unary primitive");
  }
}

static llvm::Value *callService(Generator &G, StringRef Name,
                                ArrayRef<llvm::Value *> Operands) {
  SmallVector<llvm::Value *> Args = {
      G.module()
          .getOrInsertFunction(("lockstepService_" + Name).str(),
                               G.getInt64Ty(), G.getPtrTy())
          .getCallee()};
  llvm::append_range(Args, Operands);
  return G.call({"lockstepSystem", Routine::Function}, Args);
}

llvm::Value *emitPrimitive(Generator &G, const ir::Instruction &Inst,
                           ArrayRef<llvm::Value *> Operands) {
  if (info(Inst.Op).Signature.contains('r'))
    return emitReal(G, Inst, Operands);
  switch (Inst.Op) {
  case Opcode::IntShl:
    return G.call({"lockstepIntShl", Routine::Function}, Operands);
  case Opcode::IntShr:
    return G.call({"lockstepIntShr", Routine::Function}, Operands);
  case Opcode::System:
    return callService(G, Inst.Text, Operands);
  case Opcode::WriteText:
    return G.call({"lockstepWriteText", Routine::Procedure},
                  {G.string(Inst.Text), G.getInt64(Inst.Text.size())});
  case Opcode::WriteInt:
    return G.call({"lockstepWriteInt", Routine::Procedure}, Operands);
  case Opcode::ReadNatural:
    return G.call({"lockstepReadNatural", Routine::Function},
                  G.string(Inst.Where));
  case Opcode::ArgGiven:
    return G.CreateIsNotNull(
        G.call({"lockstepArgGiven", Routine::Function}, G.string(Inst.Text)));
  case Opcode::ArgValue:
    return G.call({"lockstepArgValue", Routine::Function}, G.string(Inst.Text));
  case Opcode::ArgEcho:
    return G.call({"lockstepArgEcho", Routine::Procedure}, G.string(Inst.Text));
  default:
    return Operands.size() == 1 ? emitUnary(G, Inst, Operands[0])
                                : emitBinary(G, Inst, Operands[0], Operands[1]);
  }
}

} // namespace lockstep::codegen
