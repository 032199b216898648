// Checks LC against the productions for C, E and B. The text has no typing
// rules, so a derivation names each production after its evaluation rule.

#include "Checker.h"

#include "lockstep/Frontend/InputSet.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::lc {

namespace {
enum class Typing { Con, Loc, Op, Skip, Set, Seq, If, While };
constexpr StringRef TypingNames[] = {"con", "loc", "op", "skip",
                                     "set", "seq", "if", "wh"};
constexpr RuleSet TypingRules = {"type", TypingNames};

class Checker {
public:
  explicit Checker(const FrontendJob &Job)
      : File(Job.File), Report(Job.Report), Used(Job.Log.counter(TypingRules)) {
  }

  CheckedProgram checkProgram(const Phrase &Root) {
    Type Ty = typeOf(Root);
    return {&File, &Root, Ty, Locations.sorted()};
  }

private:
  Type typeOf(const Phrase &P);
  Type applyRule(const Phrase &P);
  void require(const Phrase &P, Type Wanted);

  const SourceFile &File;
  Diagnostics &Report;
  RuleCounter Used;
  InputSet Locations;
};
} // namespace

static StringRef describe(Type Ty) {
  if (Ty == Type::Command)
    return "a command";
  return Ty == Type::Int ? "an integer expression" : "a boolean expression";
}

void Checker::require(const Phrase &P, Type Wanted) {
  Type Found = typeOf(P);
  if (Found == Wanted)
    return;
  Used.rejectPremise("expected " + describe(Wanted));
  Report.error(File, P.Range,
               "expected " + describe(Wanted) + ", found " + describe(Found));
}

Type Checker::typeOf(const Phrase &P) {
  Goal HasType(Used, [&](raw_ostream &Out) { Out << P << " : "; });
  Type Ty = applyRule(P);
  HasType.prove([&](raw_ostream &Out) { Out << spelling(Ty); });
  return Ty;
}

Type Checker::applyRule(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    Used.fire(P.Value.Ty == Type::Command ? Typing::Skip : Typing::Con);
    return P.Value.Ty;
  case Form::Contents:
    Used.fire(Typing::Loc);
    Locations.add(P.Location);
    return Type::Int;
  case Form::Binary:
    Used.fire(Typing::Op);
    require(P[0], Type::Int);
    require(P[1], Type::Int);
    return isArithmetic(P.Op) ? Type::Int : Type::Bool;
  case Form::Assign:
    Used.fire(Typing::Set);
    Locations.add(P.Location);
    require(P[0], Type::Int);
    return Type::Command;
  case Form::Sequence:
    Used.fire(Typing::Seq);
    require(P[0], Type::Command);
    require(P[1], Type::Command);
    return Type::Command;
  case Form::If:
    Used.fire(Typing::If);
    require(P[0], Type::Bool);
    require(P[1], Type::Command);
    require(P[2], Type::Command);
    return Type::Command;
  case Form::While:
    Used.fire(Typing::While);
    require(P[0], Type::Bool);
    require(P[1], Type::Command);
    return Type::Command;
  }
  llvm_unreachable("unknown form");
}

CheckedProgram check(const Phrase &Root, const FrontendJob &Job) {
  return Checker(Job).checkProgram(Root);
}

} // namespace lockstep::lc
