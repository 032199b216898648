// Counts how the values of a module are used.

#ifndef LOCKSTEP_LIB_TRANSFORMS_CENSUS_H
#define LOCKSTEP_LIB_TRANSFORMS_CENSUS_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

/// A snapshot, which an edit may outdate.
class Census {
public:
  explicit Census(const Module &M);

  unsigned uses(const Value *Which) const { return Counts.lookup(Which).All; }
  /// The uses that take a field of a tuple.
  unsigned projections(const Value *Which) const {
    return Counts.lookup(Which).Projections;
  }
  /// True for a function whose every use is a call, so all callers are known.
  bool isOnlyCalled(const Value *Which) const;
  /// True for a reference that is only read and assigned, so it has no alias.
  bool isOnlyAccessed(const Value *Which) const;
  bool isOnlyRead(const Value *Which) const;

private:
  struct Count {
    unsigned All = 0;
    unsigned Calls = 0;
    unsigned Projections = 0;
    unsigned Reads = 0;
    unsigned Writes = 0;
  };

  llvm::DenseMap<const Value *, Count> Counts;
};

/// The instructions within \p Fn, other than jumps and checks. Stops counting
/// at \p Limit.
size_t sizeOf(const Function &Fn, size_t Limit = SIZE_MAX);

/// The instructions of \p Fn itself.
size_t lengthOf(const Function &Fn);

/// Whether some instruction within \p Fn uses \p Which.
bool mentions(const Function &Fn, const Value *Which);

/// The function that \p Fn defines and returns, if it does nothing else.
Function *returnedLambda(const Function &Fn);

/// The variable through which the rest of the function sees the one result of
/// \p Inst, if that is a call.
const Value *receiverOf(const Instruction &Inst);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_TRANSFORMS_CENSUS_H
