// The subtype relation, with its joins and meets.
//
// `top` is above every type. Records have width, depth and order subtyping.
// Functions are contravariant in their argument, `ref` is invariant, and the
// other constructors are covariant. An unsolved variable, such as the element
// type of `[]`, is solved by the first type other than `top` that it meets.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_SUBTYPING_H
#define LOCKSTEP_LIB_LANG_SEWELL_SUBTYPING_H

#include "Unifier.h"

namespace lockstep::sewell {

class Subtyping {
public:
  Subtyping(TypeArena &Types, Unifier &Solver) : Types(Types), Solver(Solver) {}

  /// Requires \p Sub to be a subtype of \p Super. A clash's left part comes
  /// from \p Sub.
  std::optional<Clash> require(Type *Sub, Type *Super);

  /// False if the two are the same type. This solves no variable.
  bool differ(Type *Left, Type *Right);

  /// The least common supertype.
  Type *join(Type *Left, Type *Right);
  /// The greatest common subtype, or null if the two have none.
  Type *meet(Type *Left, Type *Right);
  /// The parts that the last meet to fail could not reconcile.
  Clash obstacle() const { return Obstacle; }

private:
  enum class Bound { Join, Meet };

  std::optional<Clash> requireParts(Type *Sub, Type *Super);
  Type *bound(Bound Which, Type *Left, Type *Right);
  Type *boundParts(Bound Which, Type *Left, Type *Right);
  Type *boundRecords(Bound Which, Type *Left, Type *Right);
  Type *unrelated(Bound Which, Type *Left, Type *Right);

  TypeArena &Types;
  Unifier &Solver;
  llvm::DenseSet<TypePair> Related;
  llvm::DenseMap<TypePair, bool> Compared;
  llvm::DenseMap<TypePair, Type *> Joins;
  llvm::DenseMap<TypePair, Type *> Meets;
  Clash Obstacle = {};
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_SUBTYPING_H
