// How generated functions call one another.
//
// Every function has the same parameters: its closure, then some words, then
// some reals. A call fills those it has no use for with poison, which costs
// nothing. That lets every tail call be `musttail`, which needs the prototypes
// to agree. No register is callee-saved, so all can carry arguments, and none
// is ever on the stack: the excess goes through a static area, which the other
// side empties before it can collect or call.

#ifndef LOCKSTEP_LIB_CODEGEN_CONVENTION_H
#define LOCKSTEP_LIB_CODEGEN_CONVENTION_H

#include "Generator.h"

namespace lockstep::codegen {

class Convention {
public:
  using Values = SmallVector<llvm::Value *>;

  Convention(Generator &G, const ir::Module &M);

  llvm::Function *declare(const ir::Type *Ty, const Twine &Name);

  /// At the start of \p Fn, its arguments, of the types \p Params.
  Values receive(llvm::Function &Fn, ArrayRef<const ir::Type *> Params);
  static llvm::Value *closureOf(llvm::Function &Fn) { return Fn.getArg(0); }

  /// What a call needs: the code, its type, and its closure if it has one.
  struct Callee {
    llvm::Value *Code;
    const ir::Type *Ty;
    llvm::Value *Closure = nullptr;
  };
  Values call(const Callee &Target, ArrayRef<llvm::Value *> Args);

  // These end the block.
  void tailCall(const Callee &Target, ArrayRef<llvm::Value *> Args);
  void returnValues(const ir::Type *Ty, ArrayRef<llvm::Value *> Results);
  /// Returns with no meaningful result, because an exception is pending.
  void returnAbruptly();

private:
  struct Registers {
    unsigned Words = 0;
    unsigned Reals = 0;
  };

  static Registers registersFor(ArrayRef<const ir::Type *> Types,
                                Registers Available);
  SmallVector<llvm::Type *> typesOf(Registers Used);
  llvm::FunctionType *prototype(const ir::Type *Ty);
  llvm::Value *excess(unsigned Index);
  Values place(ArrayRef<llvm::Value *> Sent, Registers Used);
  Values collect(ArrayRef<const ir::Type *> Types, Registers Used,
                 function_ref<llvm::Value *(unsigned)> Register);
  llvm::CallInst *emitCall(const Callee &Target, ArrayRef<llvm::Value *> Args);

  Generator &G;
  Registers Arguments;
  llvm::GlobalVariable *Excess;
};

} // namespace lockstep::codegen

#endif
