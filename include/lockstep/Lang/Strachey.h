// The language of Scott and Strachey's "Toward a Mathematical Semantics for
// Computer Languages": section 5, with the recursive commands of section 2.

#ifndef LOCKSTEP_LANG_STRACHEY_H
#define LOCKSTEP_LANG_STRACHEY_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::strachey {

extern const Language Strachey;

} // namespace lockstep::strachey

#endif
