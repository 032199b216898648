#include "lockstep/Support/Operator.h"

namespace lockstep {

StringRef spelling(Operator Op) {
  static constexpr StringRef Spellings[] = {"or", "and", "=",   "<>", "<",
                                            "<=", ">",   ">=",  "+",  "-",
                                            "*",  "/",   "div", "mod"};
  return Spellings[static_cast<int>(Op)];
}

Precedence precedence(Operator Op) {
  if (isLogical(Op))
    return Op == Operator::Or ? Precedence::Or : Precedence::And;
  if (isComparison(Op))
    return Precedence::Compare;
  return Op <= Operator::Subtract ? Precedence::Add : Precedence::Multiply;
}

} // namespace lockstep
