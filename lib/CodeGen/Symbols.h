// What the functions of a module share: one another's code, closures' entry
// points, globals and constants.

#ifndef LOCKSTEP_LIB_CODEGEN_SYMBOLS_H
#define LOCKSTEP_LIB_CODEGEN_SYMBOLS_H

#include "Convention.h"
#include "Objects.h"

#include "llvm/ADT/MapVector.h"

namespace lockstep::codegen {

/// A closure holds the address of its code, and then what it has captured.
class Symbols {
public:
  Symbols(Generator &G, Convention &Calls, const ir::Module &M);

  llvm::Function *code(const ir::Function &Fn) const { return Code.at(&Fn); }

  /// Anything but a variable. A global gives its address.
  llvm::Value *constant(const ir::Value *Source);

  /// Whether one instruction, of the first function, makes all the stores into
  /// \p Global. It then never changes during a call of another function.
  bool isSetOnce(const ir::Value *Global) const {
    return SetOnce.lookup(Global);
  }
  /// The constant that such a global gets, or null.
  llvm::Constant *&fixedContents(const ir::Value *Global) {
    return FixedContents[Global];
  }

  /// The root that holds what `on_uncaught` was given.
  llvm::Value *lastResort() const { return Roots; }

  /// Of a tuple or a constructor. \p Fields must belong to its type.
  const Layout &layout(ArrayRef<const ir::Type *> Fields);

  /// A closure of \p Fn, whose first parameters are the words \p Captured.
  Shape closure(const ir::Function &Fn, ArrayRef<llvm::Value *> Captured);
  /// How to call the closure \p Object.
  Convention::Callee enter(llvm::Value *Object, const ir::Type *Ty);

  /// The parameters of \p Fn, at the start of its code.
  Convention::Values receive(const ir::Function &Fn);

  /// Writes the entry points that `closure` has asked for. Calls \p Begin with
  /// each, and the function that it leads to.
  void defineEntryPoints(
      function_ref<void(llvm::Function &, const ir::Function &)> Begin);

  /// Defines LockstepProgram.
  void describeProgram(const ir::Module &M, llvm::Function *Start);

private:
  void findClosureBodies(const ir::Module &M);
  void findGlobalsSetOnce(const ir::Module &M);
  void placeGlobals(const ir::Module &M);
  llvm::Value *makeConstant(const ir::Value &Source);
  llvm::Value *makeInteger(const Integer &Number);
  llvm::Function *entryPoint(const ir::Function &Fn, unsigned Captures);
  Convention::Values receive(llvm::Function &Entry, const ir::Function &Fn,
                             unsigned Captures);

  Generator &G;
  Convention &Calls;
  llvm::DenseMap<const ir::Function *, llvm::Function *> Code;
  /// How many parameters each function takes from its closure. Only one that is
  /// never entered in another way takes any.
  llvm::DenseMap<const ir::Function *, unsigned> OwnCaptures;
  /// The others are entered through code that unpacks the closure for them.
  llvm::MapVector<std::pair<const ir::Function *, unsigned>, llvm::Function *>
      EntryPoints;
  llvm::DenseMap<const ir::Value *, llvm::Value *> Constants;
  llvm::DenseMap<const ir::Value *, bool> SetOnce;
  llvm::DenseMap<const ir::Value *, llvm::Constant *> FixedContents;
  std::map<const void *, Layout> Layouts;
  llvm::GlobalVariable *Roots = nullptr;
};

} // namespace lockstep::codegen

#endif
