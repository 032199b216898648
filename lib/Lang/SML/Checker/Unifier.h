// Unification and generalisation.
//
// L3's unifier solves plain variables. Here nearly all of the work is in what a
// variable may stand for: its level, equality, an overloading class, the fields
// of a flexible record, and the names that were in scope at its birth.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_UNIFIER_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_UNIFIER_H

#include "Checker/Type.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::sml {

/// The innermost reason why two types cannot be equal.
struct Clash {
  enum class Reason {
    Shapes,       ///< Found is not Expected.
    Circular,     ///< Expected is a variable that occurs in Found.
    NoEquality,   ///< Found does not admit equality.
    OutsideClass, ///< Found is in no class of the variable Expected.
    Escapes,      ///< The name of Found is newer than a variable.
    MissingField, ///< The record Found lacks Label.
    OtherFields,  ///< Two instances of one flexible record differ in labels.
  };

  Reason Why;
  Type *Found;
  Type *Expected = nullptr;
  Symbol Label = nullptr;
};

class Unifier {
public:
  explicit Unifier(TypeStore &Types) : Types(Types) {}

  /// After a failure, the variables that were solved on the way stay solved.
  std::optional<Clash> unify(Type *Found, Type *Expected);

  /// The variables of \p Generalised that belong to levels above \p Level.
  ArrayRef<Type *> generalise(ArrayRef<Type *> Generalised, unsigned Level);
  /// Keeps the variables of \p Ty from being generalised at \p Level.
  void pin(Type *Ty, unsigned Level);

  /// Must follow when a name stops admitting equality.
  void forgetEqualities() { Comparable = {}; }

  /// Whether a name equals its Representation, as it does in the Basis.
  bool SeesRepresentations = false;

private:
  using Result = std::optional<Clash>;

  Result equate(Type *Found, Type *Expected);
  Result equateParts(Type *Found, Type *Expected);
  Result solve(Type *Variable, Type *Solution, bool IsFound);
  Result merge(Type *Variable, Type *Other, bool IsFound);
  Result mergeFields(Type *Variable, Type *Other, bool IsFound);
  Result fillFields(Type *Variable, Type *Record, bool IsFound);
  Result confine(Type *Ty, const Type &Variable, unsigned Walk);
  Result demandEquality(Type *Ty);
  uint8_t classOf(const Type &Ty) const;
  void collect(Type *Ty, unsigned Level, unsigned Walk,
               SmallVectorImpl<Type *> &Found);

  TypeStore &Types;
  /// Pairs that this unification has met. Types share parts, so a large one
  /// could otherwise take exponential time.
  llvm::DenseSet<std::pair<Type *, Type *>> Met;
  size_t Steps = 0;
  /// Types that are known to admit equality.
  llvm::DenseSet<Type *> Comparable;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_UNIFIER_H
