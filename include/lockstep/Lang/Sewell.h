// L1, L2 and L3, from Sewell's "Semantics of Programming Languages".

#ifndef LOCKSTEP_LANG_SEWELL_H
#define LOCKSTEP_LANG_SEWELL_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::sewell {

extern const Language L1;
extern const Language L2;
extern const Language L3;

enum class TypeAlgorithm { Unify, Join, Meet };

/// A question about types of L3, each of which is a file of its own.
struct TypeJob {
  TypeAlgorithm Algorithm;
  /// Two, or for unification any number of pairs.
  ArrayRef<SourceFile> Types;
  bool ShowSteps; ///< Of unification.
  raw_ostream &Out;
  Diagnostics &Report;
};

/// Prints the answer, or reports why there is none.
void runTypeAlgorithm(const TypeJob &Job);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LANG_SEWELL_H
