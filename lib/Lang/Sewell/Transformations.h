// Unification as a series of transformations of a set of equations, for people
// to follow. It finds the same unifier as Unifier does.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_TRANSFORMATIONS_H
#define LOCKSTEP_LIB_LANG_SEWELL_TRANSFORMATIONS_H

#include "Unifier.h"

namespace lockstep::sewell {

/// Solves the variables of \p Equations in place. It prints the set, and then
/// for each transformation its letter and what the set has become.
std::optional<Clash> unifyInSteps(ArrayRef<TypePair> Equations,
                                  raw_ostream &Out);

} // namespace lockstep::sewell

#endif
