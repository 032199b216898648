// The text's typing rules, one case a rule. Missing annotations are variables
// for unification to solve. What a context demands is handed down to branches,
// bodies and elements, so that an error points at the smallest phrase at fault.

#include "Checker.h"

#include "Constraints.h"
#include "Judgements.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::sewell {

namespace {
enum class Typing {
#define TYPING(Id, Name) Id,
#include "Rules.def"
};

constexpr StringRef TypingNames[] = {
#define TYPING(Id, Name) Name,
#include "Rules.def"
};

constexpr RuleSet TypingRules = {"type", TypingNames};

class Checker {
public:
  Checker(Tree &Program, const FrontendJob &Job)
      : Types(Program.Types), Choices(Program.Choices), Job(Job),
        Fired(Job.Log.counter(TypingRules)), Solver(Program, Job.Report, Fired),
        Writer(Program) {}

  void run(Expr &Root);

private:
  Type *check(Expr &E, const Demand &Wanted = {});
  void prove(Goal &HasType, const Expr &E, Type *Ty);
  void subsume(const Expr &E, Type *Super);
  Type *applyRule(Expr &E, const Demand &Wanted);
  Type *checkLocation(Expr &E);
  Type *checkOperation(Expr &E);
  Type *checkAssign(Expr &E);
  Type *checkWhile(Expr &E);
  Type *checkSequence(Expr &E, const Demand &Wanted);
  Type *checkFn(Expr &E, const Demand &Wanted);
  Type *checkApply(Expr &E);
  Type *checkLet(Expr &E, const Demand &Wanted);
  Type *checkLetRec(Expr &E, const Demand &Wanted);
  Type *checkParts(Expr &E, TypeKind Kind);
  Type *checkInjection(Expr &E);
  Type *checkCase(Expr &E, const Demand &Wanted);
  Type *checkCons(Expr &E, const Demand &Wanted);
  Type *checkBranches(Expr &E, const Demand &Wanted, StringRef Keyword);

  Type *require(Expr &E, TypeKind Base, StringRef Role, StringRef Subject) {
    return check(E, {Types.make(Base, E.Range), Role, Subject});
  }
  /// The type of the first part of \p E, which must be a \p Kind.
  Type *operand(Expr &E, TypeKind Kind, StringRef Subject,
                StringRef Role = "the operand of");
  Type *conclude(Typing Rule, Type *Result) {
    Fired.fire(Rule);
    return Result;
  }
  Type *conclude(Typing Rule, const Expr &E, TypeKind Kind,
                 ArrayRef<Type *> Parts = {}) {
    return conclude(Rule, Types.make(Kind, E.Range, Parts, E.Fields));
  }
  Type *unknown(SourceRange Origin) {
    return Types.make(TypeKind::Variable, Origin);
  }
  void bind(Binder &Variable, Type *Given);
  Type *outline(const Expr &Function);
  Type *join(Type *Left, Type *Right);

  TypeArena &Types;
  const Dialect &Choices;
  const FrontendJob &Job;
  RuleCounter Fired;
  Constraints Solver;
  JudgementWriter Writer;
};
} // namespace

/// The demanded type, if it is known to be a \p Kind.
static Type *demanded(const Demand &Wanted, TypeKind Kind) {
  return Wanted.Ty && Wanted.Ty->resolved()->is(Kind) ? Wanted.Ty->resolved()
                                                      : nullptr;
}

void Checker::run(Expr &Root) {
  Goal HasType(Fired);
  Root.Ty = applyRule(Root, {});
  prove(HasType, Root, Root.Ty);
  Solver.finish();
  Fired.settle();
}

void Checker::prove(Goal &HasType, const Expr &E, Type *Ty) {
  HasType.proveLater(
      [this, &E, Ty](raw_ostream &Out) { Writer.printTyping(Out, E, Ty); });
}

Type *Checker::check(Expr &E, const Demand &Wanted) {
  {
    Goal HasType(Fired);
    // With subtyping a phrase gets its least type, whatever its context is.
    E.Ty = applyRule(E, Choices.HasSubtyping ? Demand() : Wanted);
    prove(HasType, E, E.Ty);
  }
  if (!Wanted.Ty)
    return E.Ty;
  if (Solver.fit(E.Range, E.Ty, Wanted) && Choices.HasSubtyping)
    subsume(E, Wanted.Ty);
  return Wanted.Ty;
}

/// Γ ⊢ e : T and T <: T' give Γ ⊢ e : T'.
void Checker::subsume(const Expr &E, Type *Super) {
  if (!Solver.differ(E.Ty, Super))
    return;
  Goal HasType(Fired);
  HasType.adoptLastPremise();
  Fired.fire(Typing::Sub);
  Fired.condition(
      [&](raw_ostream &Out) { Writer.printSubtype(Out, E.Ty, Super); });
  prove(HasType, E, Super);
}

Type *Checker::operand(Expr &E, TypeKind Kind, StringRef Subject,
                       StringRef Role) {
  Expr &Part = *E.Parts[0];
  if (!Part.is(Form::Location) || Choices.Tier == Level::L3)
    return Solver.shape(Part.Range, check(Part), Kind, Role, Subject);
  // Below L3 a location is no expression, and its type is a side condition.
  Fired.condition(
      [&](raw_ostream &Out) { Out << "Γ(" << Part.Name << ") = intref"; });
  return Part.Ty = checkLocation(Part);
}

Type *Checker::checkLocation(Expr &E) {
  return Types.make(TypeKind::Ref, E.Range, Types.make(TypeKind::Int, E.Range));
}

Type *Checker::applyRule(Expr &E, const Demand &Wanted) {
  switch (E.Kind) {
  case Form::Int:
    return conclude(Typing::Int, E, TypeKind::Int);
  case Form::Bool:
    return conclude(Typing::Bool, E, TypeKind::Bool);
  case Form::Skip:
    return conclude(Typing::Skip, E, TypeKind::Unit);
  case Form::Variable:
    return conclude(Typing::Var, E.Target->Ty);
  case Form::Location:
    return conclude(Typing::Loc, checkLocation(E));
  case Form::Operation:
  case Form::Logical:
    return checkOperation(E);
  case Form::Not:
    require(*E.Parts[0], TypeKind::Bool, "the operand of", "not");
    return conclude(Typing::Not, E, TypeKind::Bool);
  case Form::Negate:
    require(*E.Parts[0], TypeKind::Int, "the operand of", "-");
    return conclude(Typing::Negate, E, TypeKind::Int);
  case Form::If:
    require(*E.Parts[0], TypeKind::Bool, "the condition of", "if");
    return conclude(Typing::If, checkBranches(E, Wanted, "if"));
  case Form::Assign:
    return checkAssign(E);
  case Form::Deref:
    return conclude(Typing::Deref, operand(E, TypeKind::Ref, "!")->part(0));
  case Form::Ref:
    return conclude(Typing::Ref, checkParts(E, TypeKind::Ref));
  case Form::Sequence:
    return checkSequence(E, Wanted);
  case Form::While:
    return checkWhile(E);
  case Form::Fn:
    return conclude(Typing::Fn, checkFn(E, Wanted));
  case Form::Apply:
    return checkApply(E);
  case Form::Let:
    return checkLet(E, Wanted);
  case Form::LetRec:
    return checkLetRec(E, Wanted);
  case Form::Pair:
    return conclude(Typing::Pair, checkParts(E, TypeKind::Product));
  case Form::First:
    return conclude(Typing::Proj1,
                    operand(E, TypeKind::Product, "#1")->part(0));
  case Form::Second:
    return conclude(Typing::Proj2,
                    operand(E, TypeKind::Product, "#2")->part(1));
  case Form::Inl:
    return conclude(Typing::Inl, checkInjection(E));
  case Form::Inr:
    return conclude(Typing::Inr, checkInjection(E));
  case Form::Case:
    return conclude(Typing::Case, checkCase(E, Wanted));
  case Form::Record:
    return conclude(Typing::Record, checkParts(E, TypeKind::Record));
  case Form::Field:
    check(*E.Parts[0]);
    return conclude(Typing::RecordProj, Solver.project(E));
  case Form::Nil:
    if (Type *List = demanded(Wanted, TypeKind::List))
      return conclude(Typing::Nil, List);
    return conclude(Typing::Nil, E, TypeKind::List, unknown(E.Range));
  case Form::Cons:
    return conclude(Typing::Cons, checkCons(E, Wanted));
  case Form::ListCase:
    return conclude(Typing::ListCase, checkCase(E, Wanted));
  case Form::Ascribe:
    return conclude(Typing::Ascribe,
                    check(*E.Parts[0], {E.Annotation, "this expression"}));
  case Form::Thunk:
  case Form::Error:
    Fired.reject("no rule gives this a type here");
    return Types.make(TypeKind::Error, E.Range);
  }
  llvm_unreachable("unknown form");
}

Type *Checker::checkOperation(Expr &E) {
  StringRef Symbol = spelling(E.Op);
  if (E.is(Form::Logical))
    Symbol = E.Op == Operator::And ? "andalso" : "orelse";
  if (E.Op == Operator::Equal || E.Op == Operator::NotEqual) {
    Type *Left = check(*E.Parts[0]);
    Solver.requireEquality(E);
    check(*E.Parts[1], {Left, "the operand of", Symbol});
  } else {
    for (Expr *Operand : E.Parts)
      require(*Operand, isLogical(E.Op) ? TypeKind::Bool : TypeKind::Int,
              "the operand of", Symbol);
  }
  auto Rule = static_cast<Typing>(static_cast<int>(Typing::Or) +
                                  static_cast<int>(E.Op));
  return conclude(Rule, E, isArithmetic(E.Op) ? TypeKind::Int : TypeKind::Bool);
}

Type *Checker::checkAssign(Expr &E) {
  Type *Contents = operand(E, TypeKind::Ref, ":=", "the left side of")->part(0);
  check(*E.Parts[1], {Contents, "the right side of", ":="});
  if (Choices.AssignReturnsValue)
    return conclude(Typing::AssignValue, Contents);
  return conclude(Typing::Assign, E, TypeKind::Unit);
}

Type *Checker::checkSequence(Expr &E, const Demand &Wanted) {
  if (Choices.AssignReturnsValue) {
    check(*E.Parts[0]);
    return conclude(Typing::SeqValue, check(*E.Parts[1], Wanted));
  }
  require(*E.Parts[0], TypeKind::Unit, "the expression before", ";");
  return conclude(Typing::Seq, check(*E.Parts[1], Wanted));
}

Type *Checker::checkWhile(Expr &E) {
  require(*E.Parts[0], TypeKind::Bool, "the condition of", "while");
  if (Choices.AssignReturnsValue) {
    check(*E.Parts[1]);
    return conclude(Typing::WhileValue, E, TypeKind::Unit);
  }
  require(*E.Parts[1], TypeKind::Unit, "the body of", "while");
  return conclude(Typing::While, E, TypeKind::Unit);
}

/// Gives a type to \p Variable, which will stand for values of type \p Given.
void Checker::bind(Binder &Variable, Type *Given) {
  Variable.Ty = Variable.Annotation ? Variable.Annotation : Given;
  if (Variable.Annotation)
    Solver.admit(Variable, Given);
}

Type *Checker::checkFn(Expr &E, const Demand &Wanted) {
  Binder &Parameter = *E.Binders[0];
  if (Choices.HasSubtyping && !Parameter.Annotation)
    Fired.reject(Job.Report
                     .error(Job.File, Parameter.Range,
                            "with --subtyping, the parameter '" +
                                Parameter.Name + "' needs a type annotation")
                     .Message);
  if (Type *Function = demanded(Wanted, TypeKind::Function)) {
    bind(Parameter, Function->part(0));
    check(*E.Parts[0], {Function->part(1), "the result of this function"});
    return Function;
  }
  Parameter.Ty = Parameter.Annotation;
  if (!Parameter.Ty)
    Parameter.Ty =
        Types.make(Choices.HasSubtyping ? TypeKind::Error : TypeKind::Variable,
                   Parameter.Range);
  return Types.make(TypeKind::Function, E.Range,
                    {Parameter.Ty, check(*E.Parts[0])});
}

Type *Checker::checkApply(Expr &E) {
  const Expr &Callee = *E.Parts[0];
  Type *Function = operand(E, TypeKind::Function, "",
                           "this expression, applied to an argument,");
  StringRef Name = Callee.is(Form::Variable) ? Callee.Name : "";
  check(*E.Parts[1], {Function->part(0),
                      Name.empty() ? "the argument" : "the argument of", Name});
  return conclude(Typing::App, Function->part(1));
}

Type *Checker::checkLet(Expr &E, const Demand &Wanted) {
  Binder &Variable = *E.Binders[0];
  Variable.Ty = check(
      *E.Parts[0], {Variable.Annotation, "the definition of", Variable.Name});
  return conclude(Typing::Let, check(*E.Parts[1], Wanted));
}

/// As much of a function's type as its text shows before its body is checked.
Type *Checker::outline(const Expr &Function) {
  if (Function.is(Form::Ascribe))
    return Function.Annotation;
  if (!Function.is(Form::Fn))
    return unknown(Function.Range);
  const Binder &Parameter = *Function.Binders[0];
  Type *Argument =
      Parameter.Annotation ? Parameter.Annotation : unknown(Parameter.Range);
  return Types.make(TypeKind::Function, Function.Range,
                    {Argument, outline(*Function.Parts[0])});
}

Type *Checker::checkLetRec(Expr &E, const Demand &Wanted) {
  Binder &Function = *E.Binders[0];
  Function.Ty =
      Function.Annotation
          ? Solver.shape(Function.Range, Function.Annotation,
                         TypeKind::Function, "the variable", Function.Name)
          : outline(*E.Parts[0]);
  // The rule's first premise is about the body of the function.
  E.Parts[0]->Ty = checkFn(*E.Parts[0], {Function.Ty});
  return conclude(Typing::LetRecFn, check(*E.Parts[1], Wanted));
}

/// A phrase whose type is made of the types of its parts.
Type *Checker::checkParts(Expr &E, TypeKind Kind) {
  SmallVector<Type *, 2> Parts;
  for (Expr *Part : E.Parts)
    Parts.push_back(check(*Part));
  return Types.make(Kind, E.Range, Parts, E.Fields);
}

Type *Checker::checkInjection(Expr &E) {
  bool IsRight = E.is(Form::Inr);
  StringRef Keyword = IsRight ? "inr" : "inl";
  if (!E.Annotation) {
    Type *Sides[] = {check(*E.Parts[0]), unknown(E.Range)};
    return Types.make(TypeKind::Sum, E.Range,
                      {Sides[IsRight], Sides[!IsRight]});
  }
  Type *Sum = Solver.shape(E.Annotation->Origin, E.Annotation, TypeKind::Sum,
                           "the annotation of", Keyword);
  check(*E.Parts[0], {Sum->part(IsRight), "the operand of", Keyword});
  return Sum;
}

Type *Checker::checkCase(Expr &E, const Demand &Wanted) {
  bool IsSum = E.is(Form::Case);
  Type *Subject = operand(E, IsSum ? TypeKind::Sum : TypeKind::List, "case",
                          "the subject of");
  bind(*E.Binders[0], Subject->part(0));
  bind(*E.Binders[1], IsSum ? Subject->part(1) : Subject);
  return checkBranches(E, Wanted, "case");
}

Type *Checker::checkCons(Expr &E, const Demand &Wanted) {
  Expr &Head = *E.Parts[0];
  Expr &Tail = *E.Parts[1];
  Type *List = demanded(Wanted, TypeKind::List);
  Type *Element =
      check(Head, {List ? List->part(0) : nullptr, "this element of the list"});
  if (Choices.HasSubtyping) {
    Type *Rest = Solver.shape(Tail.Range, check(Tail), TypeKind::List,
                              "the right side of", "::");
    return Types.make(TypeKind::List, E.Range, join(Element, Rest->part(0)));
  }
  if (!List)
    List = Types.make(TypeKind::List, Head.Range, Element);
  return check(Tail, {List, "the right side of", "::"});
}

Type *Checker::join(Type *Left, Type *Right) {
  Type *Join = Solver.join(Left, Right);
  if (Fired.isRecording() && Solver.differ(Left, Right))
    Fired.condition(
        [&](raw_ostream &Out) { Writer.printJoin(Out, Join, Left, Right); });
  return Join;
}

/// The common type of the second and third parts of \p E.
Type *Checker::checkBranches(Expr &E, const Demand &Wanted, StringRef Keyword) {
  Expr *Earlier = E.Parts[1];
  Expr *Later = E.Parts[2];
  if (Later->Range.Begin < Earlier->Range.Begin)
    std::swap(Earlier, Later);
  Type *First = check(*Earlier, Wanted);
  if (Choices.HasSubtyping)
    return join(First, check(*Later));
  return check(*Later,
               Wanted.Ty ? Wanted : Demand{First, "this branch of", Keyword});
}

void checkTypes(Tree &Program, const FrontendJob &Job) {
  Checker(Program, Job).run(*Program.Root);
}

} // namespace lockstep::sewell
