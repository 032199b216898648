// Lets the driver link while lib/Transforms or lib/CodeGen is not in the build.

#include "lockstep/CodeGen/CodeGen.h"
#include "lockstep/Transforms/Pipeline.h"

namespace lockstep {
#ifdef NO_Transforms
ArrayRef<ir::Pass> ir::allPasses() { return {}; }
const ir::Pass *ir::findPass(StringRef) { return nullptr; }
std::vector<ir::Pass> ir::defaultPipeline(unsigned) { return {}; }
bool ir::runPasses(Module &M, ArrayRef<Pass> Passes,
                   function_ref<bool(const Pass &, bool)> Observe) {
  for (const Pass &Each : Passes)
    if (!Observe(Each, Each.Run(M)))
      return false;
  return true;
}
#endif
#ifdef NO_CodeGen
bool codegen::compile(const ir::Module &, const Options &,
                      llvm::raw_pwrite_stream &, Diagnostics &Report) {
  Report.fail(ExitStatus::Bug, "this build has no code generator");
  return false;
}
#endif
} // namespace lockstep
