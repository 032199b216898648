// The phrases of LC: commands, integer expressions and boolean expressions.

#ifndef LOCKSTEP_LIB_LANG_LC_SYNTAX_H
#define LOCKSTEP_LIB_LANG_LC_SYNTAX_H

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Support/Integer.h"
#include "lockstep/Support/Operator.h"
#include "lockstep/Support/SourceFile.h"

namespace lockstep::lc {

/// The three classes of phrase: C, E and B.
enum class Type { Command, Int, Bool };

/// A phrase that is evaluated no further: n, b or `skip`.
struct Constant {
  Type Ty = Type::Command;
  Integer Number;
  bool Truth = false;

  static Constant skip() { return {}; }
  static Constant number(Integer N) { return {Type::Int, std::move(N)}; }
  static Constant truth(bool B) { return {Type::Bool, 0, B}; }
};

enum class Form {
  Constant, ///< n, b or skip
  Contents, ///< !l
  Binary,   ///< E0 op E1
  Assign,   ///< l := E0
  Sequence, ///< C0; C1
  If,       ///< if B0 then C1 else C2
  While,    ///< while B0 do C1
};

struct Phrase {
  Form Kind;
  SourceRange Range;
  SmallVector<const Phrase *, 3> Parts; ///< Numbered as in Form.
  Constant Value;
  std::string Location;
  Operator Op = Operator::Add;

  const Phrase &operator[](size_t Index) const { return *Parts[Index]; }
};

using Tree = SyntaxTree<Phrase>;

StringRef spelling(Type Ty);
raw_ostream &operator<<(raw_ostream &Out, const Constant &Value);
/// Prints source syntax on one line, with the fewest parentheses.
raw_ostream &operator<<(raw_ostream &Out, const Phrase &P);
/// The same, with the part \p Redex marked.
void print(raw_ostream &Out, const Phrase &P, const Phrase *Redex);

} // namespace lockstep::lc

#endif // LOCKSTEP_LIB_LANG_LC_SYNTAX_H
