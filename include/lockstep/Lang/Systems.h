// The transition systems in chapter 1 of Plotkin's "A Structural Approach to
// Operational Semantics".

#ifndef LOCKSTEP_LANG_SYSTEMS_H
#define LOCKSTEP_LANG_SYSTEMS_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::systems {

extern const Language Automata;
extern const Language CounterMachines;
extern const Language Grammars;
extern const Language PetriNets;

} // namespace lockstep::systems

#endif // LOCKSTEP_LANG_SYSTEMS_H
