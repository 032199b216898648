#include "lockstep/Support/RealFunctions.h"

#include <cmath>

namespace lockstep {

static double negate(double Number) { return -Number; }
static double narrow(double Number) { return static_cast<float>(Number); }

ArrayRef<RealFunction> allRealFunctions() {
  static constexpr RealFunction Table[] = {
#define UNARY(Name) {#Name, Name, nullptr},
#define BINARY(Name) {#Name, nullptr, Name},
#include "lockstep/Support/RealFunctions.def"
  };
  return Table;
}

const RealFunction *findRealFunction(StringRef Name) {
  for (const RealFunction &Each : allRealFunctions())
    if (Each.Name == Name)
      return &Each;
  return nullptr;
}

} // namespace lockstep
