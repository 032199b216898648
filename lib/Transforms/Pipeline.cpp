#include "lockstep/Transforms/Pipeline.h"

#include "Passes.h"

namespace lockstep::ir {

ArrayRef<Pass> allPasses() {
  static constexpr Pass Table[] = {
      {"convert-closures", "Lift local functions to the top level",
       convertClosures},
  };
  return Table;
}

const Pass *findPass(StringRef Name) {
  for (const Pass &Each : allPasses())
    if (Each.Name == Name)
      return &Each;
  return nullptr;
}

std::vector<Pass> defaultPipeline(unsigned /*Level*/) {
  return {*findPass("convert-closures")};
}

bool runPasses(Module &M, ArrayRef<Pass> Passes,
               function_ref<bool(const Pass &, bool)> Observe) {
  for (const Pass &Next : Passes)
    if (!Observe(Next, Next.Run(M)))
      return false;
  return true;
}

} // namespace lockstep::ir
