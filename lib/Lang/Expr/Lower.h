// Translates the expression language to the IR.

#ifndef LOCKSTEP_LIB_LANG_EXPR_LOWER_H
#define LOCKSTEP_LIB_LANG_EXPR_LOWER_H

#include "Checker.h"

#include "lockstep/IR/Module.h"

namespace lockstep::expr {

void lower(const CheckedProgram &Source, ir::Module &Target);

} // namespace lockstep::expr

#endif // LOCKSTEP_LIB_LANG_EXPR_LOWER_H
