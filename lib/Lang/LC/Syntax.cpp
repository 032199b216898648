// Prints LC in its source syntax.

#include "Syntax.h"

#include "lockstep/Semantics/Notation.h"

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
static void print(raw_ostream &Out, const Phrase &P, Precedence Context,
                  const Phrase *Redex) {
  ParenthesesIf Loose(precedence(P) < Context, Out);
  Marked Next = Marked::redexIf(&P == Redex, Out);
  switch (P.Kind) {
  case Form::Constant:
    Out << P.Value;
    return;
  case Form::Contents:
    Out << '!' << P.Location;
    return;
  case Form::Binary:
    print(Out, P[0], precedence(P.Op), Redex);
    Out << ' ' << spelling(P.Op) << ' ';
    return print(Out, P[1], tighterThan(precedence(P.Op)), Redex);
  case Form::Assign:
    Out << P.Location << " := ";
    return print(Out, P[0], Precedence::Sequence, Redex);
  case Form::Sequence:
    print(Out, P[0], Precedence::Assign, Redex);
    Out << "; " << P[1];
    return;
  case Form::If:
    Out << "if ";
    print(Out, P[0], Precedence::Sequence, Redex);
    Out << " then ";
    print(Out, P[1], Precedence::Assign, nullptr);
    Out << " else ";
    return print(Out, P[2], Precedence::Assign, nullptr);
  case Form::While:
    Out << "while " << P[0] << " do ";
    return print(Out, P[1], Precedence::Assign, nullptr);
  }
}

void print(raw_ostream &Out, const Phrase &P, const Phrase *Redex) {
  print(Out, P, Precedence::Sequence, Redex);
}

raw_ostream &operator<<(raw_ostream &Out, const Phrase &P) {
  print(Out, P, nullptr);
  return Out;
}

} // namespace lockstep::lc
