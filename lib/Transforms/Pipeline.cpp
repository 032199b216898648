#include "lockstep/Transforms/Pipeline.h"

#include "Passes.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

ArrayRef<Pass> allPasses() {
  static constexpr Pass Table[] = {
      {"simplify", "Fold constants, known fields and known branches", simplify},
      {"remove-dead", "Drop what no effect needs", removeDead},
      {"resolve-tries", "Drop handlers that make no difference", resolveTries},
      {"thread-jumps", "Skip tests whose outcome is known", threadJumps},
      {"contify", "Turn functions that return to one place into blocks",
       contify},
      {"uncurry", "Pass all of a curried function's arguments at once",
       uncurry},
      {"raise-arity", "Uncurry the unknown functions of a type together",
       raiseArity},
      {"make-loops", "Turn tail recursion into jumps", makeLoops},
      {"build-in-place", "Turn recursion under a constructor into a loop",
       buildInPlace},
      {"specialise", "Let recursive higher-order functions be inlined",
       specialise},
      {"inline-once", "Move a function to its only call", inlineOnce},
      {"inline-small", "Copy small functions into their callers", inlineSmall},
      {"promote-refs", "Keep unshared references in variables", promoteRefs},
      {"propagate-arguments", "Replace parameters that never vary",
       propagateArguments},
      {"flatten-results", "Return fields instead of a new object",
       flattenResults},
      {"flatten-params", "Pass fields instead of a new object", flattenParams},
      {"flatten-arrays", "Keep the fields of tuples in their array",
       flattenArrays},
      {"flatten-refs", "Keep a reference inside the object that holds it",
       flattenRefs},
      {"unroll-recursion", "Copy a small recursive function into itself",
       unrollRecursion},
      {"sink-allocations", "Allocate only on the paths that need it",
       sinkAllocations},
      {"promote-globals",
       "Keep the program's captured variables in static cells", promoteGlobals},
      {"convert-closures", "Lift local functions to the top level",
       convertClosures},
      {"split-functions", "Cut very long functions into pieces",
       splitFunctions},
      {"split-program", "Cut a long program into functions", splitProgram},
  };
  return Table;
}

const Pass *findPass(StringRef Name) {
  for (const Pass &Each : allPasses())
    if (Each.Name == Name)
      return &Each;
  return nullptr;
}

std::vector<Pass> defaultPipeline(unsigned Level) {
  std::vector<Pass> Passes;
  auto Add = [&](std::initializer_list<StringRef> Names) {
    for (StringRef Name : Names)
      Passes.push_back(*findPass(Name));
  };
  if (Level == 0) {
    Add({"convert-closures", "split-functions"});
    return Passes;
  }

  // Each round can make a function known that the next one inlines, or uncover
  // one more layer of a nested tuple.
  Add({"remove-dead", "resolve-tries", "simplify", "remove-dead"});
  for (unsigned Round = 0; Round < 2 * Level; ++Round) {
    // Recursion shows only once the calls go straight to the worker, and a
    // function without it can be inlined.
    Add({"uncurry", "remove-dead", "raise-arity", "make-loops",
         "build-in-place", "specialise"});
    // Moving comes before copying, which would give a function more callers.
    Add({"contify", "inline-once", "promote-refs", "propagate-arguments",
         "simplify"});
    Add({"inline-small", "resolve-tries", "propagate-arguments", "simplify",
         "thread-jumps", "simplify", "remove-dead"});
    Add({"flatten-results", "flatten-params", "simplify", "remove-dead"});
  }
  if (Level >= 2)
    Add({"make-loops", "inline-once", "promote-refs", "unroll-recursion",
         "flatten-arrays", "propagate-arguments", "simplify", "remove-dead",
         "flatten-refs"});
  // These hide values from the passes above, so they come last.
  Add({"promote-globals", "sink-allocations", "convert-closures",
       "split-functions", "split-program"});
  return Passes;
}

bool runPasses(Module &M, ArrayRef<Pass> Passes,
               function_ref<bool(const Pass &, bool)> Observe) {
  // These have seen the module as it is, and would again find nothing to do.
  llvm::SmallDenseSet<StringRef, 32> Idle;
  for (const Pass &Next : Passes) {
    bool Changed = Idle.insert(Next.Name).second && Next.Run(M);
    if (Changed)
      Idle.clear();
    if (!Observe(Next, Changed))
      return false;
  }
  return true;
}

} // namespace lockstep::ir
