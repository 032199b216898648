// The equations for
//
//   C : Cmd -> [Env -> [S -> S]]
//   E : Exp -> [Env -> [S -> V x S]]
//
// The text does not name them, so each is named after its construct.

#include "Rules.h"

#include "Domains.h"

#include "lockstep/Semantics/Evaluator.h"
#include "lockstep/Semantics/Primitives.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::strachey {

namespace {
enum class C {
  Dummy,
  Identifier,
  Conditional,
  Sequence,
  Recursion,
  Do,
  Assign
};
constexpr StringRef CNames[] = {
    "dummy", "command-name", "command-cond", "sequence", "rec", "do", "assign"};
constexpr RuleSet CEquations = {"C", CNames};

enum class E {
  Identifier,
  True,
  False,
  Numeral,
  Conditional,
  Equal,
  Operation,
  Test,
  Reference,
  Dereference,
  Quote,
  Lambda,
  Apply,
  ResultIs
};
constexpr StringRef ENames[] = {
    "name", "true", "false", "numeral", "cond",   "equal", "operation",
    "test", "ref",  "deref", "command", "lambda", "apply", "resultis"};
constexpr RuleSet EEquations = {"E", ENames};

/// A right-hand side that ends in the meaning of another phrase returns that
/// phrase, so that a loop takes no stack.
struct Rest {
  const Phrase *Next = nullptr;
  Environment Env;
  Value Result; ///< Of an expression that has no Next.
};

/// Nothing, once the run has stopped.
using Meaning = std::optional<Rest>;

class Equations : Evaluator {
public:
  Equations(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
      : Evaluator(Run), Source(Source), UsedC(Log.counter(CEquations)),
        UsedE(Log.counter(EEquations)) {}

  Outcome run();

private:
  std::optional<Value> solve(bool IsCommand, Rest Side);
  void printLeft(raw_ostream &Out, bool IsCommand, const Rest &Side) const;
  void printRight(raw_ostream &Out, bool IsCommand, const Value &Beta) const;
  bool execute(const Phrase &P, const Environment &Env) {
    return solve(/*IsCommand=*/true, {&P, Env}).has_value();
  }
  std::optional<Value> evaluate(const Phrase &P, const Environment &Env) {
    return solve(/*IsCommand=*/false, {&P, Env});
  }
  template <typename Summand>
  std::optional<Summand> project(const Phrase &P, const Environment &Env);

  Meaning command(const Phrase &P, const Environment &Env);
  Meaning commandIdentifier(const Phrase &P, const Environment &Env);
  Meaning conditional(const Phrase &P, const Environment &Env);
  Meaning composition(const Phrase &P, const Environment &Env);
  Meaning recursion(const Phrase &P, const Environment &Env);
  Meaning select(const Environment &Tuple, unsigned Position,
                 const Phrase &Use);
  Meaning doCommand(const Phrase &P, const Environment &Env);
  Meaning assignment(const Phrase &P, const Environment &Env);

  Meaning expression(const Phrase &P, const Environment &Env);
  Meaning identifier(const Phrase &P, const Environment &Env);
  Meaning equality(const Phrase &P, const Environment &Env);
  Meaning operation(const Phrase &P, const Environment &Env);
  Meaning test(const Phrase &P, const Environment &Env);
  Meaning reference(const Phrase &P, const Environment &Env);
  Meaning dereference(const Phrase &P, const Environment &Env);
  Meaning application(const Phrase &P, const Environment &Env);

  void use(C Equation) { UsedC.fire(Equation); }
  void use(E Equation) { UsedE.fire(Equation); }
  Diagnostic error(const Phrase &P, const Twine &Message) const {
    return Diagnostic::error(*Source.File, P.Range, Message);
  }

  const CheckedProgram &Source;
  RuleCounter UsedC;
  RuleCounter UsedE;
  /// What the free identifiers denote.
  std::map<std::string, Location, std::less<>> Named;
  StateView Shown;
};
} // namespace

static Rest yield(Value Result) {
  return {nullptr, nullptr, std::move(Result)};
}

static std::string toString(const Value &V) {
  std::string Text;
  llvm::raw_string_ostream(Text) << V;
  return Text;
}

Outcome Equations::run() {
  for (auto &[Name, Number] :
       initialStore(Source.Locations, Run.Arguments, Source.HasExactStore))
    Shown.add(Name, Named[Name] = newLocation(Number));
  if (Source.IsCommand)
    execute(*Source.Root, nullptr);
  else if (std::optional<Value> Result = evaluate(*Source.Root, nullptr))
    Run.Out << *Result << '\n';
  if (End.Status == ExitStatus::Success)
    for (const auto &[Name, Alpha] : Named)
      Run.Out << Name << " = " << Alpha->Contents << '\n';
  return End;
}

/// Applies one equation after another, until one has nothing left to do.
std::optional<Value> Equations::solve(bool IsCommand, Rest Side) {
  RuleCounter &Used = IsCommand ? UsedC : UsedE;
  auto Left = [&](raw_ostream &Out) { printLeft(Out, IsCommand, Side); };
  Goal Equation(Used, Left);
  while (proceed()) {
    Meaning Right = IsCommand ? command(*Side.Next, Side.Env)
                              : expression(*Side.Next, Side.Env);
    if (!Right)
      break;
    Side = std::move(*Right);
    if (!Side.Next) {
      Equation.prove(
          [&](raw_ostream &Out) { printRight(Out, IsCommand, Side.Result); });
      return std::move(Side.Result);
    }
    Used.lastPremise(Left);
  }
  return std::nullopt;
}

void Equations::printLeft(raw_ostream &Out, bool IsCommand,
                          const Rest &Side) const {
  Out << (IsCommand ? 'C' : 'E') << "⟦" << *Side.Next << "⟧";
  Shown.printEnvironment(Out, Side.Env);
  Shown.printState(Out);
  Out << " = ";
}

void Equations::printRight(raw_ostream &Out, bool IsCommand,
                           const Value &Beta) const {
  if (IsCommand)
    return Shown.printState(Out);
  Shown.printValue(Out << Symbol::Open, Beta);
  Shown.printState(Out << ", ");
  Out << Symbol::Close;
}

/// β|Summand, where β is the value of \p P.
template <typename Summand>
std::optional<Summand> Equations::project(const Phrase &P,
                                          const Environment &Env) {
  std::optional<Value> Beta = evaluate(P, Env);
  if (!Beta)
    return std::nullopt;
  if (auto *Part = std::get_if<Summand>(&*Beta))
    return std::move(*Part);
  Kind Wanted = kindOf(Summand());
  return fail(error(P, wrongSummandMessage(Wanted))
                  .note("it is " + toString(*Beta) +
                        ", whose projection onto " + letter(Wanted) +
                        " is undefined"));
}

//===- Commands -----------------------------------------------------------===//

Meaning Equations::command(const Phrase &P, const Environment &Env) {
  switch (P.Shape) {
  // C[[dummy]](ρ) = I
  case Form::Dummy:
    use(C::Dummy);
    return Rest();
  case Form::Identifier:
    use(C::Identifier);
    return commandIdentifier(P, Env);
  case Form::Conditional:
    use(C::Conditional);
    return conditional(P, Env);
  case Form::Sequence:
    use(C::Sequence);
    return composition(P, Env);
  case Form::Recursion:
    use(C::Recursion);
    return recursion(P, Env);
  case Form::Do:
    use(C::Do);
    return doCommand(P, Env);
  case Form::Assign:
    use(C::Assign);
    return assignment(P, Env);
  default:
    llvm_unreachable("not a command");
  }
}

/// C[[ξ]](ρ) = ρ(ξ)|C
Meaning Equations::commandIdentifier(const Phrase &P, const Environment &Env) {
  if (!P.namesCommand())
    return fail(error(P, wrongUseMessage(P)));
  return select(findScope(Env, *P.Binder), P.Position, P);
}

/// C[[ε -> γ0, γ1]](ρ) = Cond(C[[γ0]](ρ), C[[γ1]](ρ)) * E[[ε]](ρ), and the same
/// with E for C.
Meaning Equations::conditional(const Phrase &P, const Environment &Env) {
  std::optional<bool> T = project<bool>(P[0], Env);
  if (!T)
    return std::nullopt;
  return Rest{*T ? &P[1] : &P[2], Env};
}

/// C[[γ0; γ1]](ρ) = C[[γ1]](ρ) ∘ C[[γ0]](ρ)
/// E[[γ resultis ε]](ρ) = E[[ε]](ρ) ∘ C[[γ]](ρ)
Meaning Equations::composition(const Phrase &P, const Environment &Env) {
  if (!execute(P[0], Env))
    return std::nullopt;
  return Rest{&P[1], Env};
}

/// C[[§ξⁿ : γⁿ§]](ρ) = M0(Y(F)), where F = λθⁿ. C[[γⁿ]](ρ[θⁿ/ξⁿ])
Meaning Equations::recursion(const Phrase &P, const Environment &Env) {
  return select(
      extend({.Binder = &P, .Outer = Env, .Approximant = Source.Approximation}),
      0, P);
}

/// One command of the tuple that a `rec` binds. That tuple is Y(F) = F(Y(F)),
/// or an approximant: F⁰(⊥) = ⊥, and Fᵏ⁺¹(⊥) = F(Fᵏ(⊥)).
Meaning Equations::select(const Environment &Tuple, unsigned Position,
                          const Phrase &Use) {
  const Phrase *Body = Tuple->Binder->Parts[Position];
  if (!Tuple->Approximant)
    return Rest{Body, Tuple};
  if (*Tuple->Approximant == 0)
    return stop(
        {ExitStatus::Limit,
         error(Use, "the result is still undefined at approximation " +
                        Twine(*Source.Approximation))
             .note("here '" + Tuple->Binder->Names[Position] + "' is ⊥")});
  Scope Previous = *Tuple;
  --*Previous.Approximant;
  return Rest{Body, extend(std::move(Previous))};
}

/// C[[ε!]](ρ) = Do * E[[ε]](ρ), where Do(β) = β|C
Meaning Equations::doCommand(const Phrase &P, const Environment &Env) {
  std::optional<Command> Theta = project<Command>(P[0], Env);
  if (!Theta)
    return std::nullopt;
  return Rest{Theta->Body, Theta->Env};
}

/// C[[ε0 := ε1]](ρ) = Assign(α, β''), where α is the value of ε0 in L, β' is
/// the value of ε1, and β'' is Contents(β') if β' is in L, and otherwise β'.
Meaning Equations::assignment(const Phrase &P, const Environment &Env) {
  std::optional<Location> Alpha = project<Location>(P[0], Env);
  std::optional<Value> Beta = Alpha ? evaluate(P[1], Env) : std::nullopt;
  if (!Beta)
    return std::nullopt;
  const auto *Other = std::get_if<Location>(&*Beta);
  (*Alpha)->Contents = Other ? (*Other)->Contents : *Beta;
  return Rest();
}

//===- Expressions --------------------------------------------------------===//

Meaning Equations::expression(const Phrase &P, const Environment &Env) {
  switch (P.Shape) {
  case Form::Identifier:
    use(E::Identifier);
    return identifier(P, Env);
  // E[[true]](ρ) = P(true), and likewise for false and for a numeral
  case Form::Truth:
    use(P.Truth ? E::True : E::False);
    return yield(P.Truth);
  case Form::Numeral:
    use(E::Numeral);
    return yield(P.Number);
  case Form::Conditional:
    use(E::Conditional);
    return conditional(P, Env);
  case Form::Binary:
    use(isEquality(P.Op) ? E::Equal : E::Operation);
    return isEquality(P.Op) ? equality(P, Env) : operation(P, Env);
  case Form::Test:
    use(E::Test);
    return test(P, Env);
  case Form::Reference:
    use(E::Reference);
    return reference(P, Env);
  case Form::Dereference:
    use(E::Dereference);
    return dereference(P, Env);
  // E[[:γ]](ρ)(σ) = <C[[γ]](ρ) in V, σ>
  case Form::Quote:
    use(E::Quote);
    return yield(Command{&P[0], Env});
  // E[[λξ.ε]](ρ)(σ) = <f in V, σ>, where f = λβ. E[[ε]](ρ[β/ξ])
  case Form::Lambda:
    use(E::Lambda);
    return yield(Procedure{&P, Env});
  case Form::Apply:
    use(E::Apply);
    return application(P, Env);
  case Form::ResultIs:
    use(E::ResultIs);
    return composition(P, Env);
  default:
    llvm_unreachable("not an expression");
  }
}

/// E[[ξ]](ρ)(σ) = <ρ(ξ)|V, σ>
Meaning Equations::identifier(const Phrase &P, const Environment &Env) {
  if (P.namesCommand())
    return fail(error(P, wrongUseMessage(P)));
  if (P.Binder)
    return yield(findScope(Env, *P.Binder)->Argument);
  auto Found = Named.find(P.name());
  if (Found == Named.end())
    return fail(absentLocation(*Source.File, P.Range, P.name()));
  return yield(Found->second);
}

/// Nothing, unless both values are in T, both in N, or both in L.
static std::optional<bool> areEqual(const Value &Beta0, const Value &Beta1) {
  if (kindOf(Beta0) != kindOf(Beta1))
    return std::nullopt;
  switch (kindOf(Beta0)) {
  case Kind::Truth:
    return std::get<bool>(Beta0) == std::get<bool>(Beta1);
  case Kind::Number:
    return std::get<Integer>(Beta0) == std::get<Integer>(Beta1);
  case Kind::Location:
    return std::get<Location>(Beta0) == std::get<Location>(Beta1);
  default:
    return std::nullopt;
  }
}

/// E[[ε0 = ε1]](ρ) evaluates ε0 and then ε1, and tests them for equality.
Meaning Equations::equality(const Phrase &P, const Environment &Env) {
  std::optional<Value> Beta0 = evaluate(P[0], Env);
  std::optional<Value> Beta1 = Beta0 ? evaluate(P[1], Env) : std::nullopt;
  if (!Beta1)
    return std::nullopt;
  if (std::optional<bool> T = areEqual(*Beta0, *Beta1))
    return yield(*T == (P.Op == Operator::Equal));
  return fail(error(P, IncomparableMessage)
                  .note("the operands are " + toString(*Beta0) + " and " +
                        toString(*Beta1)));
}

/// E[[ε0 ω ε1]](ρ) applies ω to the values of ε0 and then ε1, in N.
Meaning Equations::operation(const Phrase &P, const Environment &Env) {
  std::optional<Integer> N0 = project<Integer>(P[0], Env);
  std::optional<Integer> N1 = N0 ? project<Integer>(P[1], Env) : std::nullopt;
  if (!N1)
    return std::nullopt;
  if (isComparison(P.Op))
    return yield(compare(P.Op, *N0, *N1));
  if (std::optional<Integer> N = calculate(P.Op, *N0, *N1))
    return yield(std::move(*N));
  return fail(divisionByZero(*Source.File, P.Range));
}

/// E[[ε:D]](ρ) says whether the value of ε is in the part D of V.
Meaning Equations::test(const Phrase &P, const Environment &Env) {
  std::optional<Value> Beta = evaluate(P[0], Env);
  if (!Beta)
    return std::nullopt;
  return yield(kindOf(*Beta) == P.Summand);
}

/// E[[↑ε]](ρ)(σ) = <α in V, Assign(α, β)(σ')>, where E[[ε]](ρ)(σ) = <β, σ'> and
/// α is new.
Meaning Equations::reference(const Phrase &P, const Environment &Env) {
  std::optional<Value> Beta = evaluate(P[0], Env);
  if (!Beta)
    return std::nullopt;
  Location Alpha = newLocation(std::move(*Beta));
  if (UsedE.isRecording())
    Shown.addNumbered(Alpha);
  return yield(Alpha);
}

/// E[[↓ε]](ρ)(σ) = <Contents(β|L)(σ'), σ'>, where E[[ε]](ρ)(σ) = <β, σ'>
Meaning Equations::dereference(const Phrase &P, const Environment &Env) {
  std::optional<Location> Alpha = project<Location>(P[0], Env);
  if (!Alpha)
    return std::nullopt;
  return yield((*Alpha)->Contents);
}

/// E[[ε0 ε1]](ρ)(σ) = (β|P)(β')(σ''), where E[[ε0]](ρ)(σ) = <β, σ'> and
/// E[[ε1]](ρ)(σ') = <β', σ''>
Meaning Equations::application(const Phrase &P, const Environment &Env) {
  std::optional<Procedure> F = project<Procedure>(P[0], Env);
  std::optional<Value> Beta = F ? evaluate(P[1], Env) : std::nullopt;
  if (!Beta)
    return std::nullopt;
  return Rest{&(*F->Lambda)[0], extend({F->Lambda, F->Env, std::move(*Beta)})};
}

std::vector<Oracle> oracles(const CheckedProgram &Source) {
  auto Evaluate = [&Source](Execution &Run, RuleLog &Log) {
    return Equations(Source, Run, Log).run();
  };
  return {{"denotational", nullptr, Evaluate}};
}

} // namespace lockstep::strachey
