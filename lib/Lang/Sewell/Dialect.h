// Which of the text's languages a program is in, and under which design
// choices.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_DIALECT_H
#define LOCKSTEP_LIB_LANG_SEWELL_DIALECT_H

namespace lockstep::sewell {

enum class Level { L1 = 1, L2, L3 };

/// What a function does with its argument, and `let` with its definition.
enum class Passing {
  ByValue,
  ByName,
  ByNeed,
  Beta, ///< By name, and with reduction inside functions.
};

struct Dialect {
  Level Tier = Level::L3;
  Passing Arguments = Passing::ByValue;
  bool IsRightToLeft = false;
  /// Any operand may step, whether or not the others are values.
  bool HasFreeOrder = false;
  /// Each possible step is a transition, and not only the first.
  bool IsNondeterministic = false;
  bool AssignReturnsValue = false;
  bool HasExactStore = false;
  bool HasSubtyping = false;

  bool isLazy() const { return Arguments != Passing::ByValue; }
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_DIALECT_H
