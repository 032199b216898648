// Prints the expression language in its source syntax.

#include "Syntax.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::expr {

StringRef spelling(Type Ty) { return Ty == Type::Int ? "int" : "bool"; }

raw_ostream &operator<<(raw_ostream &Out, const Constant &Value) {
  if (Value.Ty == Type::Int)
    return Out << Value.Number;
  return Out << (Value.Truth ? "true" : "false");
}

raw_ostream &operator<<(raw_ostream &Out, const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    return Out << P.Value;
  case Form::Identifier:
    return Out << P.Name;
  case Form::Parentheses:
    return Out << '(' << P[0] << ')';
  case Form::Negate:
    return Out << '-' << P[0];
  case Form::Not:
    return Out << "not " << P[0];
  case Form::Binary:
    return Out << P[0] << ' ' << spelling(P.Op) << ' ' << P[1];
  case Form::If:
    return Out << "if " << P[0] << " then " << P[1] << " else " << P[2];
  case Form::Let:
    return Out << "let " << P[0] << " in " << P[1] << " endlet";
  case Form::Declaration:
    return Out << P.Name << " = " << P[0];
  case Form::Sequence:
    return Out << P[0] << "; " << P[1];
  }
  llvm_unreachable("unknown form");
}

std::string missingValueMessage(StringRef Name) {
  return ("'" + Name + "' has no value: declare it, or give an argument " +
          Name + "=N")
      .str();
}

} // namespace lockstep::expr
