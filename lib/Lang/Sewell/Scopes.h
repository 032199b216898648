// Finds what each name stands for: a variable, or a location of the store.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_SCOPES_H
#define LOCKSTEP_LIB_LANG_SEWELL_SCOPES_H

#include "Syntax.h"

namespace lockstep::sewell {

/// Links variables to their binders, turns free names into locations or
/// errors, and adds to Tree::Locations. The program lies in the scope of \p
/// Outer.
void resolveNames(Tree &Program, Diagnostics &Report,
                  const Binder *Outer = nullptr);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_SCOPES_H
