// The rows of RealFunctions.def, for the oracles and the IR interpreter.

#ifndef LOCKSTEP_SUPPORT_REALFUNCTIONS_H
#define LOCKSTEP_SUPPORT_REALFUNCTIONS_H

#include "lockstep/Support/LLVM.h"

namespace lockstep {

/// One of the two pointers is null.
struct RealFunction {
  StringRef Name;
  double (*Unary)(double);
  double (*Binary)(double, double);
};

ArrayRef<RealFunction> allRealFunctions();
/// Null if there is no such function.
const RealFunction *findRealFunction(StringRef Name);

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_REALFUNCTIONS_H
