// The language of Plotkin's "A Structural Approach to Operational Semantics".

#ifndef LOCKSTEP_LANG_PLOTKIN_H
#define LOCKSTEP_LANG_PLOTKIN_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::plotkin {

extern const Language Plotkin;

} // namespace lockstep::plotkin

#endif // LOCKSTEP_LANG_PLOTKIN_H
