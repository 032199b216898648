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
        Raised(G, Calls, Names, Source), Sums(Source), Main(Source.main()) {}

  Generator G;
  Convention Calls;
  Symbols Names;
  Exceptions Raised;
  Wrappers Sums;
  const ir::Function &Main;
  std::optional<DebugInfo> Debug;
};

} // namespace lockstep::codegen

#endif
