// Unification, by solving variables in place.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_UNIFIER_H
#define LOCKSTEP_LIB_LANG_SEWELL_UNIFIER_H

#include "Type.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::sewell {

/// The innermost two types at which a comparison of types failed.
struct Clash {
  Type *Left;
  Type *Right;

  /// One is a variable that occurs in the other.
  bool isCircular() const {
    return Left->is(TypeKind::Variable) || Right->is(TypeKind::Variable);
  }
  Clash flipped() const { return {Right, Left}; }
};

class Unifier {
public:
  /// Makes the two types equal by the most general substitution. After a
  /// failure, the variables that were solved on the way stay solved.
  std::optional<Clash> unify(Type *Left, Type *Right);

  /// The variables that have been solved since the last call.
  std::vector<Type *> takeSolved() { return std::exchange(Solved, {}); }

private:
  bool solve(Type *Variable, Type *Solution);

  llvm::DenseSet<TypePair> Equal;
  std::vector<Type *> Solved;
};

bool occursIn(const Type *Variable, Type *Ty);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_UNIFIER_H
