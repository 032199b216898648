// The entry point of each pass. Each has a file of its name, which says what it
// does and why that is legal, and returns whether it changed the module.

#ifndef LOCKSTEP_LIB_TRANSFORMS_PASSES_H
#define LOCKSTEP_LIB_TRANSFORMS_PASSES_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

bool buildInPlace(Module &M);
bool contify(Module &M);
bool convertClosures(Module &M);
bool flattenArrays(Module &M);
bool flattenParams(Module &M);
bool flattenRefs(Module &M);
bool flattenResults(Module &M);
bool inlineOnce(Module &M);
bool inlineSmall(Module &M);
bool makeLoops(Module &M);
bool promoteGlobals(Module &M);
bool promoteRefs(Module &M);
bool propagateArguments(Module &M);
bool raiseArity(Module &M);
bool removeDead(Module &M);
bool resolveTries(Module &M);
bool simplify(Module &M);
bool sinkAllocations(Module &M);
bool specialise(Module &M);
bool splitFunctions(Module &M);
bool splitProgram(Module &M);
bool threadJumps(Module &M);
bool uncurry(Module &M);
bool unrollRecursion(Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_PASSES_H
