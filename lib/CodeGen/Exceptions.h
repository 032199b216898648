// Exceptions, without unwinding. `raise` puts the exception in a static word
// and returns, and whoever called a function that may raise tests that word.
// Where no handler can be waiting, it ends the program instead.
//
// A tag is an object that holds its name. An exception holds its payload, its
// tag and its place, so their slots are the same for every payload.

#ifndef LOCKSTEP_LIB_CODEGEN_EXCEPTIONS_H
#define LOCKSTEP_LIB_CODEGEN_EXCEPTIONS_H

#include "Symbols.h"
#include "lockstep/IR/Raising.h"

namespace lockstep::codegen {

class Exceptions {
public:
  Exceptions(Generator &G, Convention &Calls, Symbols &Names,
             const ir::Module &M);

  void beginFunction(const ir::Function &Fn) {
    IsGuarded = Analysis.isGuarded(Fn);
  }

  Shape tag(StringRef Name);
  Shape exception(const ir::Instruction &New, ArrayRef<llvm::Value *> Words);
  /// A copy of the static \p Exception, at \p Place.
  llvm::Constant *placeStatic(llvm::Constant *Exception, llvm::Constant *Place);
  /// Any other operation on exceptions. Returns the result, if there is one.
  llvm::Value *emit(const ir::Instruction &Inst,
                    ArrayRef<llvm::Value *> Operands);

  /// Ends the block.
  void raise(llvm::Value *Exception);
  /// After a call of \p Callee, runs \p Handle on the exception if there is
  /// one.
  /// \p Handle must end its block.
  void catchFrom(const ir::Value *Callee,
                 function_ref<void(llvm::Value *)> Handle);
  /// After a call of \p Callee, passes any exception on to the caller.
  void propagateFrom(const ir::Value *Callee);
  /// Ends the block, and the program.
  void reportUncaught(llvm::Value *Exception);
  /// Writes what reportUncaught calls, if anything does. Comes last.
  void defineUncaught(function_ref<void(llvm::Function &)> Begin);

private:
  Generator &G;
  Convention &Calls;
  Symbols &Names;
  ir::Raising Analysis;
  bool IsGuarded = false; ///< Of the function that is being written.
  /// That of a function that `on_uncaught` is given; only its results can vary.
  const ir::Type *LastResortType = nullptr;
  llvm::Function *Uncaught = nullptr;
  /// No root: nothing allocates between a raise and its handler.
  llvm::GlobalVariable *Pending;
};

} // namespace lockstep::codegen

#endif
