// Prints the expression language in its source syntax.

#include "Syntax.h"

namespace lockstep::expr {

StringRef spelling(Type Ty) { return Ty == Type::Int ? "int" : "bool"; }

raw_ostream &operator<<(raw_ostream &Out, const Constant &Value) {
  if (Value.Ty == Type::Int)
    return Out << Value.Number;
  return Out << (Value.Truth ? "true" : "false");
}

/// Whether \p P needs parentheses where only what binds as tightly as
/// \p Context can stand bare. An `if` takes in any operator that follows it.
static bool isLoose(const Phrase &P, Precedence Context, bool IsFollowed) {
  if (P.Kind == Form::If)
    return IsFollowed;
  if (P.Kind == Form::Not)
    return Precedence::Not < Context;
  return P.Kind == Form::Binary && precedence(P.Op) < Context;
}

static void print(raw_ostream &Out, const Phrase &P, Precedence Context,
                  bool IsFollowed) {
  bool IsLoose = isLoose(P, Context, IsFollowed);
  ParenthesesIf Loose(IsLoose, Out);
  IsFollowed &= !IsLoose;
  switch (P.Kind) {
  case Form::Constant:
    Out << P.Value;
    return;
  case Form::Identifier:
    Out << P.Name;
    return;
  case Form::Parentheses:
    return print(Out, P[0], Context, IsFollowed);
  case Form::Negate:
    return print(Out << '-', P[0], Precedence::Prefix, IsFollowed);
  case Form::Not:
    return print(Out << "not ", P[0], Precedence::Not, IsFollowed);
  case Form::Binary:
    print(Out, P[0], precedence(P.Op), /*IsFollowed=*/true);
    Out << ' ' << spelling(P.Op) << ' ';
    return print(Out, P[1], tighterThan(precedence(P.Op)), IsFollowed);
  case Form::If:
    Out << "if " << P[0] << " then " << P[1] << " else " << P[2];
    return;
  case Form::Let:
    Out << "let " << P[0] << " in " << P[1] << " endlet";
    return;
  case Form::Declaration:
    Out << P.Name << " = " << P[0];
    return;
  case Form::Sequence:
    Out << P[0] << "; " << P[1];
    return;
  }
}

raw_ostream &operator<<(raw_ostream &Out, const Phrase &P) {
  print(Out, P, Precedence::Or, /*IsFollowed=*/false);
  return Out;
}

std::string missingValueMessage(StringRef Name) {
  return ("'" + Name + "' has no value: declare it, or give an argument " +
          Name + "=N")
      .str();
}

} // namespace lockstep::expr
