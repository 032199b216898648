// Checks the expression language against the productions for NExp and BExp. The
// text has no typing rules, so a derivation names each after its production.

#include "Checker.h"

#include "Environment.h"

#include "lockstep/Frontend/InputSet.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::expr {

namespace {
// clang-format off
enum class Typing {
  Num, Nop, Parentheses, If, Truth, Cop, Not, And, Or,
  Minus, Ide, Block, Single, Sequence,
};
constexpr StringRef TypingNames[] = {
    "num", "nop", "parentheses", "if", "truth", "cop", "not", "and", "or",
    "minus", "ide", "block", "single", "sequence"};
// clang-format on
constexpr RuleSet TypingRules = {"type", TypingNames};

/// Nothing, where an error leaves the type in doubt.
struct MaybeType : std::optional<Type> {
  using optional::optional;
};

class Checker {
public:
  explicit Checker(const FrontendJob &Job)
      : File(Job.File), Report(Job.Report), Used(Job.Log.counter(TypingRules)) {
  }

  CheckedProgram checkProgram(const Phrase &Root) {
    Type Ty = typeOf(Root).value_or(Type::Int);
    return {&File, &Root, Ty, Free.sorted()};
  }

private:
  MaybeType typeOf(const Phrase &P);
  MaybeType applyRule(const Phrase &P);
  MaybeType typeOfIdentifier(const Phrase &P);
  MaybeType typeOfOperation(const Phrase &P);
  MaybeType typeOfIf(const Phrase &P);
  void declare(const Phrase &D);
  Type require(const Phrase &P, Type Wanted);
  Diagnostic &mismatch(const Phrase &P, Type Wanted, Type Found);
  void printQuestion(raw_ostream &Out, const Phrase &P) const;

  const SourceFile &File;
  Diagnostics &Report;
  RuleCounter Used;
  Environment<MaybeType> Declared;
  InputSet Free;
};

raw_ostream &operator<<(raw_ostream &Out, const MaybeType &Ty) {
  return Out << (Ty ? spelling(*Ty) : "?");
}
} // namespace

void Checker::printQuestion(raw_ostream &Out, const Phrase &P) const {
  Out << Declared << " ⊢ " << P << " : ";
}

/// Reports the premise that has just been checked.
Diagnostic &Checker::mismatch(const Phrase &P, Type Wanted, Type Found) {
  Used.rejectPremise("expected " + spelling(Wanted));
  return Report.error(File, P.Range,
                      "expected " + spelling(Wanted) + ", found " +
                          spelling(Found));
}

Type Checker::require(const Phrase &P, Type Wanted) {
  MaybeType Found = typeOf(P);
  if (!Found || *Found == Wanted)
    return Wanted;
  Diagnostic &Error = mismatch(P, Wanted, *Found);
  if (P.Kind == Form::Identifier && !Declared.find(P.Name))
    Error.note("'" + P.Name +
               "' is not declared, so it is a number from the arguments");
  return Wanted;
}

MaybeType Checker::typeOf(const Phrase &P) {
  Goal HasType(Used, [&](raw_ostream &Out) { printQuestion(Out, P); });
  MaybeType Ty = applyRule(P);
  if (Ty)
    HasType.prove([&](raw_ostream &Out) { Out << Ty; });
  return Ty;
}

MaybeType Checker::applyRule(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    Used.fire(P.Value.Ty == Type::Int ? Typing::Num : Typing::Truth);
    return P.Value.Ty;
  case Form::Identifier:
    return typeOfIdentifier(P);
  case Form::Parentheses:
    Used.fire(Typing::Parentheses);
    return typeOf(P[0]);
  case Form::Negate:
    Used.fire(Typing::Minus);
    return require(P[0], Type::Int);
  case Form::Not:
    Used.fire(Typing::Not);
    return require(P[0], Type::Bool);
  case Form::Binary:
    return typeOfOperation(P);
  case Form::If:
    return typeOfIf(P);
  case Form::Let: {
    Used.fire(Typing::Block);
    Environment<MaybeType>::Block Inside(Declared);
    declare(P[0]);
    return typeOf(P[1]);
  }
  default:
    llvm_unreachable("not an expression");
  }
}

MaybeType Checker::typeOfIdentifier(const Phrase &P) {
  Used.fire(Typing::Ide);
  if (const MaybeType *Ty = Declared.find(P.Name))
    return *Ty;
  Used.condition([&](raw_ostream &Out) { Out << P.Name << " is free"; });
  Free.add(P.Name);
  return Type::Int;
}

MaybeType Checker::typeOfOperation(const Phrase &P) {
  if (isLogical(P.Op))
    Used.fire(P.Op == Operator::And ? Typing::And : Typing::Or);
  else
    Used.fire(isArithmetic(P.Op) ? Typing::Nop : Typing::Cop);
  for (const Phrase *Operand : P.Parts)
    require(*Operand, isLogical(P.Op) ? Type::Bool : Type::Int);
  return isArithmetic(P.Op) ? Type::Int : Type::Bool;
}

MaybeType Checker::typeOfIf(const Phrase &P) {
  Used.fire(Typing::If);
  require(P[0], Type::Bool);
  MaybeType Then = typeOf(P[1]);
  MaybeType Else = typeOf(P[2]);
  if (!Then || !Else)
    return std::nullopt;
  if (*Then == *Else)
    return Then;
  mismatch(P[2], *Then, *Else)
      .note(P[1].Range, "the other branch has type " + spelling(*Then));
  return std::nullopt;
}

void Checker::declare(const Phrase &D) {
  Goal Declares(Used, [&](raw_ostream &Out) { printQuestion(Out, D); });
  if (D.Kind == Form::Declaration) {
    Used.fire(Typing::Single);
    Declared.push(D.Name, typeOf(D[0]));
  } else {
    Used.fire(Typing::Sequence);
    declare(D[0]);
    declare(D[1]);
  }
  Declares.prove([&](raw_ostream &Out) { Out << Declared; });
}

CheckedProgram check(const Phrase &Root, const FrontendJob &Job) {
  return Checker(Job).checkProgram(Root);
}

} // namespace lockstep::expr
