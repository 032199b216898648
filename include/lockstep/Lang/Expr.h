// "A mini-language of expressions", from the lecture notes of CSE 428.

#ifndef LOCKSTEP_LANG_EXPR_H
#define LOCKSTEP_LANG_EXPR_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::expr {

extern const Language Expr;

} // namespace lockstep::expr

#endif // LOCKSTEP_LANG_EXPR_H
