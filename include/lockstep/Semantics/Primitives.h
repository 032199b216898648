// What the texts take as given: arithmetic, comparison, and a store of
// integers under names.

#ifndef LOCKSTEP_SEMANTICS_PRIMITIVES_H
#define LOCKSTEP_SEMANTICS_PRIMITIVES_H

#include "lockstep/Support/Execution.h"
#include "lockstep/Support/Operator.h"

namespace lockstep {

/// `A Op B` for an arithmetic operator; nothing when it divides by zero.
std::optional<Integer> calculate(Operator Op, const Integer &A,
                                 const Integer &B);

/// `A Op B` for a comparison.
bool compare(Operator Op, const Integer &A, const Integer &B);

/// The store that a run starts from: the arguments and, unless \p IsExact, 0 in
/// each of the other \p Locations.
NamedIntegers initialStore(ArrayRef<Input> Locations,
                           const NamedIntegers &Arguments, bool IsExact);

// Dynamic errors, in the words that native code uses for them.
Diagnostic divisionByZero(const SourceFile &File, SourceRange Range);
Diagnostic absentLocation(const SourceFile &File, SourceRange Range,
                          StringRef Name);

/// Prints `name = value`, one a line: the end of a run's output.
void printStore(raw_ostream &Out, const NamedIntegers &Store);

/// Prints `{name -> value, ...}`: a store inside a configuration, with its
/// entries marked.
void printStoreInline(raw_ostream &Out, const NamedIntegers &Store);

} // namespace lockstep

#endif // LOCKSTEP_SEMANTICS_PRIMITIVES_H
