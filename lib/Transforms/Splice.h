// Puts the body of a function in place of a call.

#ifndef LOCKSTEP_LIB_TRANSFORMS_SPLICE_H
#define LOCKSTEP_LIB_TRANSFORMS_SPLICE_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// A copy of \p Fn in which all that it defines is fresh. It uses the same free
/// values, and where \p Fn mentions itself, so does the copy mention \p Fn.
std::unique_ptr<Function> cloneFunction(Module &M, const Function &Fn);

/// Says what is to replace a call: a body that the caller takes over, or null.
using BodyChooser = function_ref<std::unique_ptr<Function>(Instruction &)>;

/// Shows \p Choose each instruction of \p Source, a block of \p Caller, in
/// order. It may give a body for any kind of call. Returns the blocks
/// that came from those bodies, which \p Choose has not seen.
std::vector<Block *> spliceCalls(Function &Caller, Block &Source,
                                 BodyChooser Choose, Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_SPLICE_H
