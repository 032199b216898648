// Checks LC against the productions for C, E and B.

#include "Checker.h"

#include "lockstep/Frontend/InputSet.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::lc {

namespace {
class Checker {
public:
  Checker(const SourceFile &File, Diagnostics &Report)
      : File(File), Report(Report) {}

  CheckedProgram checkProgram(const Phrase &Root) {
    Type Ty = typeOf(Root);
    return {&File, &Root, Ty, Locations.sorted()};
  }

private:
  Type typeOf(const Phrase &P);
  void require(const Phrase &P, Type Wanted);

  const SourceFile &File;
  Diagnostics &Report;
  InputSet Locations;
};
} // namespace

static StringRef describe(Type Ty) {
  if (Ty == Type::Command)
    return "a command";
  return Ty == Type::Int ? "an integer expression" : "a boolean expression";
}

void Checker::require(const Phrase &P, Type Wanted) {
  if (Type Found = typeOf(P); Found != Wanted)
    Report.error(File, P.Range,
                 "expected " + describe(Wanted) + ", found " + describe(Found));
}

Type Checker::typeOf(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    return P.Value.Ty;
  case Form::Contents:
    Locations.add(P.Location);
    return Type::Int;
  case Form::Binary:
    require(P[0], Type::Int);
    require(P[1], Type::Int);
    return isArithmetic(P.Op) ? Type::Int : Type::Bool;
  case Form::Assign:
    Locations.add(P.Location);
    require(P[0], Type::Int);
    return Type::Command;
  case Form::Sequence:
    require(P[0], Type::Command);
    require(P[1], Type::Command);
    return Type::Command;
  case Form::If:
    require(P[0], Type::Bool);
    require(P[1], Type::Command);
    require(P[2], Type::Command);
    return Type::Command;
  case Form::While:
    require(P[0], Type::Bool);
    require(P[1], Type::Command);
    return Type::Command;
  }
  llvm_unreachable("unknown form");
}

CheckedProgram check(const SourceFile &File, const Phrase &Root,
                     Diagnostics &Report) {
  return Checker(File, Report).checkProgram(Root);
}

} // namespace lockstep::lc
