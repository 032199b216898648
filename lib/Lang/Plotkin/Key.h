// Identifies a configuration for a search.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_KEY_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_KEY_H

#include "Store.h"

namespace lockstep::plotkin {

/// Prints bytes that stay the same when locations and bound identifiers are
/// renamed, and when the store loses what \p Phrase cannot reach.
void printKey(raw_ostream &Out, const Term &Phrase, const Store &Sigma);

} // namespace lockstep::plotkin

#endif
