// Sets any text in LaTeX, with the fonts and packages that every TeX has.

#ifndef LOCKSTEP_LIB_SEMANTICS_FORMATS_LATEXTEXT_H
#define LOCKSTEP_LIB_SEMANTICS_FORMATS_LATEXTEXT_H

#include "lockstep/Support/LLVM.h"

#include <string>

namespace lockstep {

/// Marked text in typewriter type, with its symbols in mathematics.
std::string latexCode(StringRef Text);

/// Words, such as the name of a rule, in the surrounding type.
std::string latexWords(StringRef Text);

} // namespace lockstep

#endif
