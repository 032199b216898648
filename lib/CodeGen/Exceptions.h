// Exceptions, without unwinding. `raise` puts the exception in a static word
// and returns, and whoever called a function that may raise tests that word.
//
// A tag is an object that holds the address of its name. An exception holds its
// payload and then its tag, so the tag's slot is the same for every payload.

#ifndef LOCKSTEP_LIB_CODEGEN_EXCEPTIONS_H
#define LOCKSTEP_LIB_CODEGEN_EXCEPTIONS_H

#include "Convention.h"
#include "Objects.h"
#include "Raising.h"

namespace lockstep::codegen {

class Exceptions {
public:
  Exceptions(Generator &G, Convention &Calls, const ir::Module &M);

  Shape tag(StringRef Name);
  Shape exception(const ir::Instruction &New, ArrayRef<llvm::Value *> Words);
  llvm::Value *hasTag(llvm::Value *Exception, llvm::Value *Tag);
  llvm::Value *payload(llvm::Value *Exception, const ir::Type *Ty);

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

private:
  Generator &G;
  Convention &Calls;
  Raising Analysis;
  /// No root: nothing allocates between a raise and its handler.
  llvm::GlobalVariable *Pending;
};

} // namespace lockstep::codegen

#endif
