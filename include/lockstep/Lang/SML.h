// Standard ML '97: Milner, Tofte, Harper and MacQueen, "The Definition of
// Standard ML (Revised)".

#ifndef LOCKSTEP_LANG_SML_H
#define LOCKSTEP_LANG_SML_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::sml {

extern const Language StandardML;

} // namespace lockstep::sml

#endif // LOCKSTEP_LANG_SML_H
