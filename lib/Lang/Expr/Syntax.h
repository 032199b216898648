// The phrases of the expression language: expressions and declarations.

#ifndef LOCKSTEP_LIB_LANG_EXPR_SYNTAX_H
#define LOCKSTEP_LIB_LANG_EXPR_SYNTAX_H

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Support/Integer.h"
#include "lockstep/Support/Operator.h"
#include "lockstep/Support/SourceFile.h"

namespace lockstep::expr {

/// The two classes of expression: NExp and BExp.
enum class Type { Int, Bool };

struct Constant {
  Type Ty = Type::Int;
  Integer Number;
  bool Truth = false;

  static Constant number(Integer N) { return {Type::Int, std::move(N)}; }
  static Constant truth(bool B) { return {Type::Bool, 0, B}; }
};

enum class Form {
  Constant,    ///< n, true or false
  Identifier,  ///< x
  Parentheses, ///< (e0), which has a rule of its own
  Negate,      ///< -e0
  Not,         ///< not e0
  Binary,      ///< e0 op e1
  If,          ///< if e0 then e1 else e2
  Let,         ///< let d0 in e1 endlet
  Declaration, ///< x = e0
  Sequence,    ///< d0; d1
};

struct Phrase {
  Form Kind;
  SourceRange Range;
  SmallVector<const Phrase *, 3> Parts; ///< Numbered as in Form.
  Constant Value;
  std::string Name;
  Operator Op = Operator::Add;

  const Phrase &operator[](size_t Index) const { return *Parts[Index]; }
};

using Tree = SyntaxTree<Phrase>;

StringRef spelling(Type Ty);
raw_ostream &operator<<(raw_ostream &Out, const Constant &Value);
/// Prints source syntax on one line. Parentheses have a rule, so they stay as
/// they were written.
raw_ostream &operator<<(raw_ostream &Out, const Phrase &P);

/// The dynamic error of a free identifier that no argument names.
std::string missingValueMessage(StringRef Name);

} // namespace lockstep::expr

#endif // LOCKSTEP_LIB_LANG_EXPR_SYNTAX_H
