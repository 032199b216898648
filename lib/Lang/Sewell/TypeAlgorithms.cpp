// Unification, join and meet on types that are given on their own.

#include "lockstep/Lang/Sewell.h"

#include "Subtyping.h"
#include "Transformations.h"
#include "TypeParser.h"

namespace lockstep::sewell {

namespace {
class TypeProblem {
public:
  explicit TypeProblem(const TypeJob &Job);

  void unify();
  void bound();

private:
  std::optional<Clash> solve(ArrayRef<TypePair> Equations);
  void explain(Clash Cause, Diagnostic &Error);

  const TypeJob &Job;
  TypeArena Types;
  TypeVariables Variables;
  std::vector<Type *> Given;
  Unifier Solver;
  TypePrinter Show{TypePrinter::Naming::Given};
  TypePrinter ShowBriefly{TypePrinter::Naming::Given, TypePrinter::Brief};
};
} // namespace

TypeProblem::TypeProblem(const TypeJob &Job) : Job(Job) {
  for (const SourceFile &Text : Job.Types) {
    Given.push_back(
        TypeParser(Text, {.HasSubtyping = true}, Types, Variables, Job.Report)
            .parseWholeType());
    if (Job.Algorithm == TypeAlgorithm::Unify || Variables.empty())
      continue;
    Job.Report.error(Text, Variables.begin()->second->Origin,
                     "join and meet are defined on types without variables");
    return;
  }
}

void TypeProblem::explain(Clash Cause, Diagnostic &Error) {
  if (Cause.Right->is(TypeKind::Variable))
    Cause = Cause.flipped();
  std::string Left = ShowBriefly(Cause.Left);
  std::string Right = ShowBriefly(Cause.Right);
  bool IsMeet = Job.Algorithm == TypeAlgorithm::Meet;
  if (Cause.isCircular())
    Error.note(Left + " occurs in " + Right +
               ", so the type would be infinite");
  else if (Cause.Left->Kind != Cause.Right->Kind)
    Error.note(Left + " and " + Right + " have different constructors");
  else if (IsMeet)
    Error.note(Left + " and " + Right + " differ, and 'ref' is invariant");
  else
    Error.note(Left + " and " + Right +
               " do not have the same labels in the same order");
}

std::optional<Clash> TypeProblem::solve(ArrayRef<TypePair> Equations) {
  if (Job.ShowSteps)
    return unifyInSteps(Equations, Job.Out);
  for (auto [Left, Right] : Equations)
    if (std::optional<Clash> Cause = Solver.unify(Left, Right))
      return Cause;
  return std::nullopt;
}

void TypeProblem::unify() {
  std::vector<TypePair> Equations;
  for (size_t Index = 0; Index < Given.size(); Index += 2)
    Equations.emplace_back(Given[Index], Given[Index + 1]);
  if (std::optional<Clash> Cause = solve(Equations))
    return explain(*Cause, Job.Report.fail(ExitStatus::Rejected,
                                           "the types have no unifier"));
  for (const TypePair &Equation : Equations)
    Job.Out << Show(Equation.first) << '\n';
  SmallVector<StringRef> Names(Variables.keys());
  llvm::sort(Names);
  for (StringRef Name : Names)
    if (Type *Solution = Variables[Name]->Solution)
      Job.Out << '\'' << Name << " = " << Show(Solution) << '\n';
}

void TypeProblem::bound() {
  Subtyping Order(Types, Solver);
  Type *Result = Job.Algorithm == TypeAlgorithm::Join
                     ? Order.join(Given[0], Given[1])
                     : Order.meet(Given[0], Given[1]);
  if (Result)
    Job.Out << Show(Result) << '\n';
  else
    explain(Order.obstacle(),
            Job.Report.fail(ExitStatus::Rejected,
                            "the types have no meet: no type is below both"));
}

void runTypeAlgorithm(const TypeJob &Job) {
  TypeProblem Problem(Job);
  if (Job.Report.hasErrors())
    return;
  if (Job.Algorithm == TypeAlgorithm::Unify)
    Problem.unify();
  else
    Problem.bound();
}

} // namespace lockstep::sewell
