// A new language is a row here, and its library in CMakeLists.txt.

#include "Languages.h"

#include "lockstep/Lang/Expr.h"
#include "lockstep/Lang/LC.h"
#include "lockstep/Lang/Plotkin.h"
#include "lockstep/Lang/SML.h"
#include "lockstep/Lang/Sewell.h"
#include "lockstep/Lang/Strachey.h"
#include "lockstep/Lang/Systems.h"

namespace lockstep::driver {

ArrayRef<const Language *> allLanguages() {
  // clang-format off
  static const std::vector<const Language *> Table = {
      &sewell::L1,
      &sewell::L2,
      &sewell::L3,
      &sml::StandardML,
      &lc::LC,
      &expr::Expr,
      &plotkin::Plotkin,
      &strachey::Strachey,
      &systems::Automata,
      &systems::CounterMachines,
      &systems::Grammars,
      &systems::PetriNets,
      &IRLanguage,
  };
  // clang-format on
  return Table;
}

} // namespace lockstep::driver
