// The parts of the code generator that last for a whole module.

#ifndef LOCKSTEP_LIB_CODEGEN_UNIT_H
#define LOCKSTEP_LIB_CODEGEN_UNIT_H

#include "DebugInfo.h"
#include "Exceptions.h"
#include "Symbols.h"

namespace lockstep::codegen {

struct Unit {
  Unit(const ir::Module &Source, llvm::Module &Target)
      : G(Target), Calls(G, Source), Names(G, Calls, Source),
        Raised(G, Calls, Names, Source) {}

  Generator G;
  Convention Calls;
  Symbols Names;
  Exceptions Raised;
  std::optional<DebugInfo> Debug;
};

} // namespace lockstep::codegen

#endif
