// A block and a function that is only called are alike: each has parameters,
// and a known list of places that supply them. Passes that change parameters
// treat both as one thing.

#ifndef LOCKSTEP_LIB_TRANSFORMS_JUNCTION_H
#define LOCKSTEP_LIB_TRANSFORMS_JUNCTION_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// An edge or a call.
struct Arrival {
  ValueList *List;
  unsigned First; ///< The position of the first argument in the list.

  Value *&operator[](size_t Index) const { return (*List)[First + Index]; }
};

struct Junction {
  Block *Target;
  Function *Callee; ///< Whose entry the target is, or null.
  SmallVector<Arrival, 2> Arrivals;

  ValueList &params() const { return Target->Params; }
  /// Drops the parameters that satisfy \p IsUnwanted, and their arguments.
  bool removeParams(Module &M, function_ref<bool(Value *)> IsUnwanted) const;
};

/// Those with parameters, each after the blocks that dominate it. The targets
/// of a `try` are left out, because what it passes exists only on its edges.
/// The result points into instructions, so moving one outdates it.
std::vector<Junction> findJunctions(Module &M);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_JUNCTION_H
