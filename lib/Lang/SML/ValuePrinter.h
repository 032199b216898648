// Writes the oracle's values as a program would.

#ifndef LOCKSTEP_LIB_LANG_SML_VALUEPRINTER_H
#define LOCKSTEP_LIB_LANG_SML_VALUEPRINTER_H

#include "Checker/Environment.h"
#include "Rules/Value.h"

namespace lockstep::sml {

/// A value whose constructors are not among \p Visible is `-`, and a function
/// is `fn`. What lies too deep or too far along is `...`.
std::string describe(rules::Value Shown, Type *Ty, const Scope &Visible,
                     TypeStore &Types);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_VALUEPRINTER_H
