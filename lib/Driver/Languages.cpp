// A new language is a row here, and its library in CMakeLists.txt.

#include "Languages.h"

#include "lockstep/Lang/Expr.h"
#include "lockstep/Lang/LC.h"

namespace lockstep::driver {

ArrayRef<const Language *> allLanguages() {
  // clang-format off
  static const std::vector<const Language *> Table = {
      &lc::LC,
      &expr::Expr,
      &IRLanguage,
  };
  // clang-format on
  return Table;
}

} // namespace lockstep::driver
