// Unification with the occurs check. Shared parts are visited once.

#include "Unifier.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace lockstep::sewell {

/// Also marks what it finds to be ground, which later searches then skip.
static bool search(const Type *Variable, Type *Ty,
                   llvm::SmallPtrSetImpl<Type *> &Seen) {
  if (Ty->is(TypeKind::Variable))
    return Ty == Variable;
  if (Ty->IsGround || !Seen.insert(Ty).second)
    return false;
  bool IsGround = true;
  for (Type *Part : Ty->Parts) {
    if (search(Variable, Part->resolved(), Seen))
      return true;
    IsGround &= Part->resolved()->IsGround;
  }
  Ty->IsGround = IsGround;
  return false;
}

bool occursIn(const Type *Variable, Type *Ty) {
  llvm::SmallPtrSet<Type *, 16> Seen;
  return search(Variable, Ty->resolved(), Seen);
}

bool Unifier::solve(Type *Variable, Type *Solution) {
  if (occursIn(Variable, Solution))
    return false;
  Variable->Solution = Solution;
  Solved.push_back(Variable);
  return true;
}

std::optional<Clash> Unifier::unify(Type *Left, Type *Right) {
  Left = Left->resolved();
  Right = Right->resolved();
  if (Left == Right)
    return std::nullopt;
  if (Left->is(TypeKind::Variable) || Right->is(TypeKind::Variable)) {
    if (Left->is(TypeKind::Variable) ? solve(Left, Right) : solve(Right, Left))
      return std::nullopt;
    return Clash{Left, Right};
  }
  if (Left->is(TypeKind::Error) || Right->is(TypeKind::Error))
    return std::nullopt;
  if (!Left->hasConstructorOf(*Right))
    return Clash{Left, Right};
  if (Left->Parts.empty() || Equal.contains({Left, Right}))
    return std::nullopt;
  for (auto [LeftPart, RightPart] : llvm::zip_equal(Left->Parts, Right->Parts))
    if (std::optional<Clash> Failure = unify(LeftPart, RightPart))
      return Failure;
  Equal.insert({Left, Right});
  return std::nullopt;
}

} // namespace lockstep::sewell
