// The rules for env |- e eval v and env |- d evalD env'. The text numbers its
// numerical and its boolean rules separately; here they start with N and B.

#include "Rules.h"

#include "Environment.h"

#include "lockstep/Semantics/Evaluator.h"
#include "lockstep/Semantics/Primitives.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::expr {

namespace {
// clang-format off
enum class Eval {
  N1, N2, N3, N4, N5,
  B1, B2, B3, B4, B5, B6, B5a, B5b, B6a, B6b,
  Minus, Ide, Block,
};
constexpr StringRef EvalNames[] = {
    "N1", "N2", "N3", "N4", "N5",
    "B1", "B2", "B3", "B4", "B5", "B6", "B5a", "B5b", "B6a", "B6b",
    "minus", "ide", "block"};
// clang-format on
constexpr RuleSet EvalRules = {"eval", EvalNames};

enum class EvalD { Single, Sequence };
constexpr StringRef EvalDNames[] = {"single", "sequence"};
constexpr RuleSet EvalDRules = {"evalD", EvalDNames};

class BigStep : Evaluator {
public:
  BigStep(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
      : Evaluator(Run), Source(Source), Used(Log.counter(EvalRules)),
        UsedD(Log.counter(EvalDRules)) {}

  Outcome run() {
    for (const auto &[Name, Number] : Run.Arguments)
      Env.push(Name, Constant::number(Number));
    if (std::optional<Constant> Value = evaluate(*Source.Root))
      Run.Out << *Value << '\n';
    return End;
  }

private:
  std::optional<Constant> evaluate(const Phrase &P);
  std::optional<Constant> applyRule(const Phrase &P);
  std::optional<Constant> evaluateConstant(const Constant &C);
  std::optional<Constant> evaluateIdentifier(const Phrase &P);
  std::optional<Constant> evaluateUnary(const Phrase &P);
  std::optional<Constant> evaluateStrictly(const Phrase &P);
  std::optional<Constant> evaluateShortCircuit(const Phrase &P);
  std::optional<Constant> evaluateIf(const Phrase &P);
  std::optional<Constant> evaluateBlock(const Phrase &P);
  bool evaluateDeclaration(const Phrase &D);
  bool applyDeclarationRule(const Phrase &D);

  Constant conclude(Eval Rule, Constant Value) {
    Used.fire(Rule);
    return Value;
  }

  const CheckedProgram &Source;
  RuleCounter Used;
  RuleCounter UsedD;
  Environment<Constant> Env;
};
} // namespace

std::optional<Constant> BigStep::evaluate(const Phrase &P) {
  Goal Evaluates(
      Used, [&](raw_ostream &Out) { Out << Env << " ⊢ " << P << " eval "; });
  std::optional<Constant> V = proceed() ? applyRule(P) : std::nullopt;
  if (V)
    Evaluates.prove([&](raw_ostream &Out) { Out << *V; });
  return V;
}

std::optional<Constant> BigStep::applyRule(const Phrase &P) {
  switch (P.Kind) {
  case Form::Constant:
    return evaluateConstant(P.Value);
  case Form::Identifier:
    return evaluateIdentifier(P);
  // e eval v gives (e) eval v.
  case Form::Parentheses:
    Used.fire(Eval::N3);
    return evaluate(P[0]);
  case Form::Negate:
  case Form::Not:
    return evaluateUnary(P);
  case Form::Binary:
    return isLogical(P.Op) && Source.ShortCircuits ? evaluateShortCircuit(P)
                                                   : evaluateStrictly(P);
  case Form::If:
    return evaluateIf(P);
  case Form::Let:
    return evaluateBlock(P);
  default:
    llvm_unreachable("not an expression");
  }
}

/// n eval n~, true eval T, and false eval F.
std::optional<Constant> BigStep::evaluateConstant(const Constant &C) {
  if (C.Ty == Type::Int)
    return conclude(Eval::N1, C);
  return conclude(C.Truth ? Eval::B1 : Eval::B2, C);
}

/// env |- x eval env(x)
std::optional<Constant> BigStep::evaluateIdentifier(const Phrase &P) {
  Used.attempt(Eval::Ide);
  if (const Constant *V = Env.find(P.Name))
    return conclude(Eval::Ide, *V);
  return fail(
      Diagnostic::error(*Source.File, P.Range, missingValueMessage(P.Name))
          .note("(ide) does not apply: env(" + P.Name + ") is undefined"));
}

/// e eval v gives not e eval not~ v, and -e eval -~ v.
std::optional<Constant> BigStep::evaluateUnary(const Phrase &P) {
  Used.fire(P.Kind == Form::Not ? Eval::B4 : Eval::Minus);
  std::optional<Constant> V = evaluate(P[0]);
  if (!V)
    return std::nullopt;
  return P.Kind == Form::Not ? Constant::truth(!V->Truth)
                             : Constant::number(-V->Number);
}

static Eval strictRule(Operator Op) {
  if (isLogical(Op))
    return Op == Operator::And ? Eval::B5 : Eval::B6;
  return isComparison(Op) ? Eval::B3 : Eval::N2;
}

/// e1 eval v1 and e2 eval v2 give e1 op e2 eval v1 op~ v2.
std::optional<Constant> BigStep::evaluateStrictly(const Phrase &P) {
  Used.fire(strictRule(P.Op));
  std::optional<Constant> V1 = evaluate(P[0]);
  std::optional<Constant> V2 = V1 ? evaluate(P[1]) : std::nullopt;
  if (!V2)
    return std::nullopt;
  if (P.Op == Operator::And)
    return Constant::truth(V1->Truth && V2->Truth);
  if (P.Op == Operator::Or)
    return Constant::truth(V1->Truth || V2->Truth);
  if (isComparison(P.Op))
    return Constant::truth(compare(P.Op, V1->Number, V2->Number));
  if (std::optional<Integer> N = calculate(P.Op, V1->Number, V2->Number))
    return Constant::number(std::move(*N));
  return fail(divisionByZero(*Source.File, P.Range)
                  .note("(N2) does not apply: '" + V1->Number.toString() + " " +
                        spelling(P.Op) + " 0' has no value"));
}

/// e1 eval F gives e1 and e2 eval F; e1 eval T and e2 eval v give
/// e1 and e2 eval v. For `or`, T and F change places.
std::optional<Constant> BigStep::evaluateShortCircuit(const Phrase &P) {
  std::optional<Constant> V1 = evaluate(P[0]);
  if (!V1)
    return std::nullopt;
  if (P.Op == Operator::And && !V1->Truth)
    return conclude(Eval::B5a, *V1);
  if (P.Op == Operator::Or && V1->Truth)
    return conclude(Eval::B6a, *V1);
  Used.fire(P.Op == Operator::And ? Eval::B5b : Eval::B6b);
  return evaluate(P[1]);
}

/// e eval T and e1 eval v, or e eval F and e2 eval v, give
/// if e then e1 else e2 eval v.
std::optional<Constant> BigStep::evaluateIf(const Phrase &P) {
  std::optional<Constant> V = evaluate(P[0]);
  if (!V)
    return std::nullopt;
  Used.fire(V->Truth ? Eval::N4 : Eval::N5);
  return evaluate(V->Truth ? P[1] : P[2]);
}

/// env |- d evalD env' and env' |- e eval v give
/// env |- let d in e endlet eval v.
std::optional<Constant> BigStep::evaluateBlock(const Phrase &P) {
  Used.fire(Eval::Block);
  Environment<Constant>::Block Inside(Env);
  return evaluateDeclaration(P[0]) ? evaluate(P[1]) : std::nullopt;
}

/// Turns Env into the env' of env |- d evalD env'.
bool BigStep::evaluateDeclaration(const Phrase &D) {
  Goal Evaluates(
      UsedD, [&](raw_ostream &Out) { Out << Env << " ⊢ " << D << " evalD "; });
  if (!proceed() || !applyDeclarationRule(D))
    return false;
  Evaluates.prove([&](raw_ostream &Out) { Out << Env; });
  return true;
}

bool BigStep::applyDeclarationRule(const Phrase &D) {
  // env |- d1 evalD env1 and env1 |- d2 evalD env2 give
  // env |- d1; d2 evalD env2.
  if (D.Kind == Form::Sequence) {
    UsedD.fire(EvalD::Sequence);
    return evaluateDeclaration(D[0]) && evaluateDeclaration(D[1]);
  }
  // env |- e eval v gives env |- x = e evalD env[v/x].
  UsedD.fire(EvalD::Single);
  std::optional<Constant> V = evaluate(D[0]);
  if (V)
    Env.push(D.Name, *V);
  return V.has_value();
}

std::vector<Oracle> oracles(const CheckedProgram &Source) {
  auto Evaluate = [&Source](Execution &Run, RuleLog &Log) {
    return BigStep(Source, Run, Log).run();
  };
  return {{"big-step", nullptr, Evaluate}};
}

} // namespace lockstep::expr
