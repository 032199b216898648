// Identifies a configuration up to renaming, for the search of all of them.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_KEY_H
#define LOCKSTEP_LIB_LANG_SEWELL_KEY_H

#include "Term.h"

namespace lockstep::sewell {

/// Prints bytes that say what `<Whole, S>` is, but neither what its variables
/// are called nor in what order its cells were allocated. The first \p Named
/// cells are the named locations.
void printKey(raw_ostream &Out, const Term &Whole, const Store &S,
              size_t Named);

} // namespace lockstep::sewell

#endif
