// How values are held in the IR. A value of one possible kind is a bare bool,
// int, `ref` or function. Any other is a sum of just the kinds that it can
// have.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_REPRESENTATION_H
#define LOCKSTEP_LIB_LANG_STRACHEY_REPRESENTATION_H

#include "Kinds.h"

#include "lockstep/IR/Builder.h"

namespace lockstep::strachey {

/// A value of the IR, in the representation for Kinds.
struct Held {
  ir::Value *Value;
  KindSet Kinds;
};

class Representation {
public:
  Representation(ir::Builder &B, const KindInference &Inferred)
      : B(B), Inferred(Inferred) {}

  const ir::Type *typeOf(const KindSet &Kinds);
  /// The type of the members of \p Kinds that have kind \p K, without a tag.
  const ir::Type *bareType(const KindSet &Kinds, Kind K);

  /// \p Bare, of kind \p K, as a member of \p Kinds.
  Held inject(ir::Value *Bare, Kind K, const KindSet &Kinds);
  /// The bare value, or else a failure with \p Message. Null if it always
  /// fails.
  ir::Value *project(const Held &Whole, Kind K, const Twine &Message);
  /// \p Narrow as a member of \p Wider, which has all its kinds.
  ir::Value *widen(const Held &Narrow, const KindSet &Wider);

  /// Writes \p Arm for each kind that \p Whole can have, and chooses among them
  /// if there are several. A null \p Result means that the arms have none.
  ir::Value *dispatch(const Held &Whole, const ir::Type *Result,
                      function_ref<ir::Value *(Kind, ir::Value *Bare)> Arm);

  /// Stands for the value of an expression that never yields one.
  Held nothing() { return {B.unit(), {}}; }

private:
  const ir::Type *build(const KindSet &Kinds, unsigned Depth);
  const ir::Type *buildBare(const KindSet &Kinds, Kind K, unsigned Depth);
  void finishSums();

  ir::Builder &B;
  const KindInference &Inferred;
  std::map<KindSet, const ir::Type *> Types; ///< Null while being built.
  std::vector<std::pair<KindSet, ir::Type *>> UnfinishedSums;
};

} // namespace lockstep::strachey

#endif
