// Environments vanish in lowering: an identifier becomes the IR value that it
// denotes. A location is a `ref`, a name is a function of no parameters, a
// module is a tuple of its attributes in the order of their names, and a class
// is a function that returns one.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_LOWERER_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_LOWERER_H

#include "Checker.h"

#include "lockstep/Frontend/Lowering.h"

namespace lockstep::plotkin {

class Lowerer {
public:
  Lowerer(const CheckedProgram &Source, ir::Builder &B);

  void lowerProgram();

private:
  /// What a declaration yields.
  using Bindings = std::map<StringRef, ir::Value *>;

  /// An identifier that an enclosing `rec` is defining is reached through two
  /// cells. Both are null if nothing can look for it there.
  struct Promise {
    ir::Value *Cell = nullptr;
    ir::Value *HasValue = nullptr;
  };
  struct Denotation {
    ir::Value *Direct = nullptr; ///< Null for a promise.
    Promise Later;
  };

  /// The text's ρ[ρ0], while it lives.
  class Extending : Scope<Denotation>::Extension {
  public:
    Extending(Lowerer &Owner, const Bindings &Declared);
  };

  // Lower.cpp: types, expressions and commands.
  const ir::Type *lowerType(const Type &Ty);
  const ir::Type *functionType(ArrayRef<const ir::Type *> Params,
                               const Type &Result);
  ir::Value *lower(const Term &T);
  ir::Value *lowerIdentifier(const Term &T);
  ir::Value *lowerSelection(const Term &T);
  ir::Value *use(const Term &T, ir::Value *Denoted);
  ir::Value *lowerCall(const Term &T);
  ir::Value *lowerOperation(const Term &T);
  ir::Value *lowerDelay(const Term &T);
  void lowerCommand(const Term &T);
  void lowerAssignment(const Term &T);
  void lowerCountedLoop(ir::Value *First, ir::Value *Last,
                        function_ref<void(ir::Value *)> Body);
  void writeValue(ir::Value *Denoted, const Type &Ty);
  void moveTo(const Term &T) { B.setPlace(Source.File->place(T.Range)); }

  // LowerDeclarations.cpp
  Bindings lowerDeclaration(const Term &T);
  Bindings lowerSequence(const Term &T);
  Bindings bindFormals(ArrayRef<Formal> Form, ArrayRef<ir::Value *> Actuals);
  ir::Value *memoise(ir::Value *Thunk);
  const ir::Type *typeOfLambda(const Term &Lambda);
  ir::Value *lowerLambda(StringRef Name, const Term &Lambda);
  void defineLambda(ir::Value *Self, const Term &Lambda);
  ir::Value *lowerModule(const Term &Declaration);
  Bindings lowerRecursion(const Term &T);
  Bindings lowerDefinitionGroup(const Term &T);
  Bindings defineGroup(const Term &T, ArrayRef<ir::Value *> &Functions);
  Promise makePromise(const ir::Type *Ty);
  void fulfil(const Promise &Later, ir::Value *Denoted);

  const CheckedProgram &Source;
  ir::Builder &B;
  StoreLowering Store;
  Scope<Denotation> InScope;
  /// Those of the innermost `rec`.
  std::map<StringRef, Promise> Promises;
  llvm::DenseMap<const Type *, const ir::Type *> LoweredTypes;
};

} // namespace lockstep::plotkin

#endif
