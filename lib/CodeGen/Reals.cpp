#include "Reals.h"

namespace lockstep::codegen {

using ir::Opcode;
namespace Intrinsic = llvm::Intrinsic;

static llvm::Value *squareRoot(Generator &G, llvm::Value *Number) {
  if (!G.getIsFPConstrained())
    return G.CreateUnaryIntrinsic(Intrinsic::sqrt, Number);
  return G.CreateConstrainedFPCall(
      Intrinsic::getDeclaration(&G.module(),
                                Intrinsic::experimental_constrained_sqrt,
                                G.getDoubleTy()),
      Number);
}

/// LLVM must not know the function, or it might compute it in another way.
static llvm::Value *callLibrary(Generator &G, StringRef Name,
                                ArrayRef<llvm::Value *> Operands) {
  SmallVector<llvm::Type *> Params(Operands.size(), G.getDoubleTy());
  auto *Type =
      llvm::FunctionType::get(G.getDoubleTy(), Params, /*isVarArg=*/false);
  llvm::CallInst *Call =
      G.CreateCall(G.module().getOrInsertFunction(Name, Type), Operands);
  Call->addFnAttr(llvm::Attribute::NoBuiltin);
  Call->addFnAttr(llvm::Attribute::WillReturn);
  Call->setDoesNotThrow();
  if (!G.getIsFPConstrained())
    Call->setDoesNotAccessMemory();
  return Call;
}

static llvm::Value *apply(Generator &G, StringRef Name,
                          ArrayRef<llvm::Value *> Operands) {
  llvm::Value *First = Operands.front();
  if (Name == "negate")
    return G.CreateFNeg(First);
  if (Name == "fabs")
    return G.CreateUnaryIntrinsic(Intrinsic::fabs, First);
  if (Name == "sqrt")
    return squareRoot(G, First);
  if (Name == "narrow")
    return G.CreateFPExt(G.CreateFPTrunc(First, G.getFloatTy()),
                         G.getDoubleTy());
  return callLibrary(G, Name, Operands);
}

llvm::Value *emitReal(Generator &G, const ir::Instruction &Inst,
                      ArrayRef<llvm::Value *> Operands) {
  llvm::Value *A = Operands.front();
  llvm::Value *B = Operands.back();
  switch (Inst.Op) {
  case Opcode::RealAdd:
    return G.CreateFAdd(A, B);
  case Opcode::RealSub:
    return G.CreateFSub(A, B);
  case Opcode::RealMul:
    return G.CreateFMul(A, B);
  case Opcode::RealDiv:
    return G.CreateFDiv(A, B);
  case Opcode::RealEq:
    return G.CreateFCmpOEQ(A, B);
  case Opcode::RealLt:
    return G.CreateFCmpOLT(A, B);
  case Opcode::RealLe:
    return G.CreateFCmpOLE(A, B);
  case Opcode::WordFromReal:
    return G.CreateIntrinsic(G.getInt64Ty(), Intrinsic::fptosi_sat, A);
  case Opcode::RealFromSigned:
    return G.CreateSIToFP(A, G.getDoubleTy());
  case Opcode::RealToBits:
  case Opcode::RealFromBits:
    return G.CreateBitCast(A, G.registerType(Inst.result()->Ty));
  default:
    return apply(G, Inst.Text, Operands);
  }
}

} // namespace lockstep::codegen
