// Programs of Plotkin's language. Besides `int`, which stands for `nat`, and
// `bool`, their types are `ref` (a variable), `name`, `command` and `->`.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_PLOTKIN_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_PLOTKIN_H

#include "Writer.h"

namespace lockstep::fuzz {

class PlotkinWriter : Writer {
public:
  explicit PlotkinWriter(Chooser &Choose) : Writer(Choose) {}

  Sample program();

private:
  static inline const Type Command = {"command"};

  // Plotkin.cpp: programs, expressions and commands.
  Text expression(const Type &Ty);
  Text construct(const Type &Ty);
  Text use(const Type &Ty, bool MayCall);
  Text leaf(const Type &Ty);
  Text operation(const Type &Ty);
  std::vector<Text> actuals(const Type &Abstraction);
  Text variable(const Type &Contents);
  Text body(const Type &Result);
  Text command();
  Text sequence();
  Text loop();
  Text observation(const Binding &Variable);
  Text block() {
    return Choose.block([&] { return blockContents(); });
  }
  Text blockContents();

  // PlotkinDeclarations.cpp
  static Text spell(const Type &Ty);
  Type basicType() { return Choose.oneIn(4) ? Bool : Int; }
  Type abstractionType(unsigned Depth, unsigned MostParameters = 3);
  std::vector<Text> formals(const Type &Abstraction, bool MayCopyOut = true);
  Text declaration();
  Text simple();
  Text definition();
  Text recursion();
  Text simultaneous();
  Text hiding();
  Text module();

  /// Within L, the SMC machine is a second oracle.
  bool IsWithinL = false;
};

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_PLOTKIN_H
