// Programs of L1, L2 and L3. Every loop and every recursion counts down, so a
// program can diverge only through a function that it keeps in a reference.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_SEWELL_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_SEWELL_H

#include "Writer.h"

namespace lockstep::fuzz {

class SewellWriter : Writer {
public:
  SewellWriter(Chooser &Choose, unsigned Level)
      : Writer(Choose), Level(Level) {}

  Sample program();

private:
  // Sewell.cpp: programs, types and declarations.
  void chooseDialect();
  Type anyType();
  Type typeWithin(unsigned Depth);
  Type related(const Type &Ty, bool IsBelow);
  Text binder(const Text &Name, const Type &Ty);
  Text block(const Type &Ty, unsigned MostDeclarations) {
    return Choose.block([&] { return blockContents(Ty, MostDeclarations); });
  }
  Text blockContents(const Type &Ty, unsigned MostDeclarations);
  Text recursiveFunction();
  Text recursiveStep(const Text &Callee, ArrayRef<Binding> Parameters,
                     const Type &Result, bool MayBranch);

  // SewellExpressions.cpp
  Text expression(const Type &Ty);
  Text atMost(const Type &Ty);
  Text construct(const Type &Ty);
  Text use(const Type &Ty, bool MayCall);
  Text eliminate(const Text &Value, const Type &Has, size_t Part);
  Text operation(const Type &Ty);
  Text conditional(const Type &Ty);
  Text analysis(const Type &Ty);
  Text detour(const Type &Ty);
  Text assignment();
  Text loop();
  Text kernel();
  Text aliasing();
  Text digest(const Text &Value, const Type &Ty);
  Text observation(const Binding &Variable);
  Text ticking(const Text &Value) {
    return maybeTicking(Value, "(%0 := %1 - !%0; %2)");
  }
  Text asUnit(const Text &Assignment) const;

  unsigned Level;
  bool HasSubtyping = false;
  bool IsByName = false;
  /// Reduction inside functions would unfold a loop or a recursion for ever.
  bool HasLoops = true;
  bool AssignReturnsValue = false;
};

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_SEWELL_H
