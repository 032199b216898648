// Prints LC in its source syntax.

#include "Syntax.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::lc {

StringRef spelling(Type Ty) {
  switch (Ty) {
  case Type::Command:
    return "command";
  case Type::Int:
    return "int";
  case Type::Bool:
    return "bool";
  }
  llvm_unreachable("unknown type");
}

raw_ostream &operator<<(raw_ostream &Out, const Constant &Value) {
  if (Value.Ty == Type::Int)
    return Out << Value.Number;
  if (Value.Ty == Type::Bool)
    return Out << (Value.Truth ? "true" : "false");
  return Out << "skip";
}

static Precedence precedence(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
  case Form::Contents:
    return Precedence::Atom;
  case Form::Binary:
    return precedence(P.Op);
  case Form::Sequence:
    return Precedence::Sequence;
  default:
    return Precedence::Assign;
  }
}

/// Prints \p P where only what binds as tightly as \p Context can stand bare.
static void print(raw_ostream &Out, const Phrase &P, Precedence Context) {
  ParenthesesIf Loose(precedence(P) < Context, Out);
  switch (P.Kind) {
  case Form::Constant:
    Out << P.Value;
    return;
  case Form::Contents:
    Out << '!' << P.Location;
    return;
  case Form::Binary:
    print(Out, P[0], precedence(P.Op));
    Out << ' ' << spelling(P.Op) << ' ';
    return print(Out, P[1], tighterThan(precedence(P.Op)));
  case Form::Assign:
    Out << P.Location << " := " << P[0];
    return;
  case Form::Sequence:
    print(Out, P[0], Precedence::Assign);
    Out << "; " << P[1];
    return;
  case Form::If:
    Out << "if " << P[0] << " then ";
    print(Out, P[1], Precedence::Assign);
    Out << " else ";
    return print(Out, P[2], Precedence::Assign);
  case Form::While:
    Out << "while " << P[0] << " do ";
    return print(Out, P[1], Precedence::Assign);
  }
}

raw_ostream &operator<<(raw_ostream &Out, const Phrase &P) {
  print(Out, P, Precedence::Sequence);
  return Out;
}

} // namespace lockstep::lc
