// The binary operators that the languages of the texts share.

#ifndef LOCKSTEP_SUPPORT_OPERATOR_H
#define LOCKSTEP_SUPPORT_OPERATOR_H

#include "lockstep/Support/LLVM.h"

namespace lockstep {

enum class Operator {
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Quotient, ///< `/`, which rounds toward zero.
  Div,      ///< Rounds down.
  Mod,
};

/// How tightly a phrase binds, loosest first.
enum class Precedence {
  Sequence,
  Assign,
  Or,
  And,
  Not, ///< Only where a grammar has negation looser than comparison.
  Compare,
  Cons,
  Add,
  Multiply,
  Apply,
  Prefix,
  Atom,
};

inline Precedence tighterThan(Precedence Level) {
  return static_cast<Precedence>(static_cast<int>(Level) + 1);
}

StringRef spelling(Operator Op);
Precedence precedence(Operator Op);

inline bool isLogical(Operator Op) { return Op <= Operator::And; }
inline bool isArithmetic(Operator Op) { return Op >= Operator::Add; }
inline bool isComparison(Operator Op) {
  return !isLogical(Op) && !isArithmetic(Op);
}
inline bool isEquality(Operator Op) {
  return Op == Operator::Equal || Op == Operator::NotEqual;
}
inline bool isDivision(Operator Op) { return Op >= Operator::Quotient; }

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_OPERATOR_H
