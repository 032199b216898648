// Bounds on input, and the large stack that lets tree walks recurse up to them.

#ifndef LOCKSTEP_SUPPORT_LIMITS_H
#define LOCKSTEP_SUPPORT_LIMITS_H

#include "lockstep/Support/LLVM.h"

#include <cstddef>

namespace lockstep {

constexpr size_t MaxSourceBytes = size_t{64} << 20;

/// In the languages that share a scanner. It keeps a front end within 1 GiB.
constexpr size_t MaxTokens = 2'000'000;

/// The deepest syntax tree that a parser accepts. Chains of operators and of
/// `;` count, because they make trees as deep as they are long.
constexpr unsigned MaxNesting = 120'000;

/// Runs \p Body on a stack that holds a recursive walk of the deepest tree.
void runOnLargeStack(function_ref<void()> Body);

/// Runs \p Body on each number below \p Count, side by side if threads can be
/// had.
void runInParallel(size_t Count, function_ref<void(size_t)> Body);

/// True when the stack of runOnLargeStack is nearly used up. Recursion that
/// MaxNesting does not bound, such as a big-step evaluator's, must ask.
bool isStackLow();

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_LIMITS_H
