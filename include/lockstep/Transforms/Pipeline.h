// Named passes, the order in which they run, and the runner that shows its
// work to an observer.

#ifndef LOCKSTEP_TRANSFORMS_PIPELINE_H
#define LOCKSTEP_TRANSFORMS_PIPELINE_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

struct Pass {
  StringRef Name;
  StringRef Summary;
  /// Returns whether it changed the module.
  bool (*Run)(Module &);
};

/// Every pass, once.
ArrayRef<Pass> allPasses();
/// Null if there is no such pass.
const Pass *findPass(StringRef Name);

/// The passes of an optimisation level from 0 to 3. Some appear several times.
/// Code generation needs `convert-closures`, which each level has.
std::vector<Pass> defaultPipeline(unsigned Level);

/// Runs \p Passes in order. After each it calls \p Observe, and stops if that
/// returns false. Returns whether it reached the end.
bool runPasses(Module &M, ArrayRef<Pass> Passes,
               function_ref<bool(const Pass &Done, bool Changed)> Observe);

} // namespace lockstep::ir

#endif // LOCKSTEP_TRANSFORMS_PIPELINE_H
