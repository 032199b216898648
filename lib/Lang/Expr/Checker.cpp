// Checks the expression language against the productions for NExp and BExp.

#include "Checker.h"

#include "lockstep/Frontend/InputSet.h"

#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::expr {

namespace {
/// Nothing, where an error leaves the type in doubt.
using MaybeType = std::optional<Type>;

class Checker {
public:
  Checker(const SourceFile &File, Diagnostics &Report)
      : File(File), Report(Report) {}

  CheckedProgram checkProgram(const Phrase &Root) {
    Type Ty = typeOf(Root).value_or(Type::Int);
    return {&File, &Root, Ty, Free.sorted()};
  }

private:
  MaybeType typeOf(const Phrase &P);
  MaybeType typeOfIf(const Phrase &P);
  void declare(const Phrase &D);
  Type require(const Phrase &P, Type Wanted);

  const SourceFile &File;
  Diagnostics &Report;
  llvm::ScopedHashTable<StringRef, MaybeType> Declared;
  InputSet Free;
};
} // namespace

static std::string mismatch(Type Wanted, Type Found) {
  return ("expected " + spelling(Wanted) + ", found " + spelling(Found)).str();
}

Type Checker::require(const Phrase &P, Type Wanted) {
  MaybeType Found = typeOf(P);
  if (!Found || Found == Wanted)
    return Wanted;
  Diagnostic &Error = Report.error(File, P.Range, mismatch(Wanted, *Found));
  if (P.Kind == Form::Identifier && !Declared.count(P.Name))
    Error.note("'" + P.Name +
               "' is not declared, so it is a number from the arguments");
  return Wanted;
}

MaybeType Checker::typeOf(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    return P.Value.Ty;
  case Form::Identifier:
    if (Declared.count(P.Name))
      return Declared.lookup(P.Name);
    Free.add(P.Name);
    return Type::Int;
  case Form::Parentheses:
    return typeOf(P[0]);
  case Form::Negate:
    return require(P[0], Type::Int);
  case Form::Not:
    return require(P[0], Type::Bool);
  case Form::Binary:
    for (const Phrase *Operand : P.Parts)
      require(*Operand, isLogical(P.Op) ? Type::Bool : Type::Int);
    return isArithmetic(P.Op) ? Type::Int : Type::Bool;
  case Form::If:
    return typeOfIf(P);
  case Form::Let: {
    llvm::ScopedHashTableScope Block(Declared);
    declare(P[0]);
    return typeOf(P[1]);
  }
  default:
    llvm_unreachable("not an expression");
  }
}

MaybeType Checker::typeOfIf(const Phrase &P) {
  require(P[0], Type::Bool);
  MaybeType Then = typeOf(P[1]);
  MaybeType Else = typeOf(P[2]);
  if (Then == Else)
    return Then;
  if (Then && Else)
    Report.error(File, P[2].Range, mismatch(*Then, *Else))
        .note(P[1].Range, "the other branch has type " + spelling(*Then));
  return std::nullopt;
}

void Checker::declare(const Phrase &D) {
  if (D.Kind == Form::Declaration)
    return Declared.insert(D.Name, typeOf(D[0]));
  declare(D[0]);
  declare(D[1]);
}

CheckedProgram check(const SourceFile &File, const Phrase &Root,
                     Diagnostics &Report) {
  return Checker(File, Report).checkProgram(Root);
}

} // namespace lockstep::expr
