// Integers as decimal text. lockstepWriteInt goes the other way.

#ifndef LOCKSTEP_LIB_RUNTIME_DECIMAL_H
#define LOCKSTEP_LIB_RUNTIME_DECIMAL_H

#include "lockstep/Runtime/ABI.h"

namespace lockstep::runtime {

/// Whether \p Text is one or more digits and nothing else.
bool isDecimal(const char *Text);

/// \p Digits must satisfy isDecimal. This may collect.
Word parseDecimal(const char *Digits, bool IsNegative);

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_DECIMAL_H
