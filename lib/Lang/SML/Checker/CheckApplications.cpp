// Applications, where most type errors show, and what to say about those.

#include "Checker/Checker.h"
#include "Checker/TypePrinter.h"

namespace lockstep::sml {

using core::Expression;
using Form = Expression::Form;
using Written = syntax::Expression::Form;

/// How messages call the function that \p Phrase applies.
static std::string nameOfCallee(const syntax::Expression *Phrase) {
  while (Phrase->Kind == Written::Apply)
    Phrase = Phrase->Parts[0];
  return Phrase->Kind == Written::Identifier || Phrase->Kind == Written::Infix
             ? "'" + Phrase->Head.spelling() + "'"
             : "this function";
}

/// Points at the one component of a tuple that is wrong, if it can. Returns
/// whether the argument suits the \p Function.
bool Checker::checkArgument(const syntax::Expression &Phrase,
                            const Expression &Argument, Type *Function) {
  Type *Expected = Types.head(Function->Parts[0]);
  bool IsInfix = Phrase.Kind == Written::Infix;
  auto Fails = [&](const Expression &Part, Type *Ty,
                   const Twine &Role) -> Diagnostic * {
    std::optional<Clash> Failure = Solver.unify(Part.Ty, Ty);
    if (!Failure)
      return nullptr;
    return reportMismatch(*Failure, Part.Ty, Ty, Part.Where.Range,
                          Role + " of " + nameOfCallee(&Phrase));
  };
  bool IsTuple = IsInfix || Phrase.Parts[1]->Kind == Written::Tuple;
  bool WantsTuple =
      Expected->is(Type::Form::Record) && formTuple(Expected->Labels);
  if (IsTuple && WantsTuple && Expected->Labels == Argument.Labels) {
    for (auto [Index, Part] : llvm::enumerate(Argument.Parts)) {
      Type *Ty = Expected->Parts[Index];
      if (IsInfix ? Fails(*Part, Ty,
                          Index == 0 ? "the left operand" : "the right operand")
                  : Fails(*Part, Ty, "argument " + Twine(Index + 1)))
        return false;
    }
    return true;
  }
  Diagnostic *Error = Fails(Argument, Expected,
                            IsInfix ? "the pair of operands" : "the argument");
  if (Error && IsTuple && !WantsTuple &&
      Types.head(Function->Parts[1])->is(Type::Form::Function))
    Error->note(
        "it takes its arguments one by one, as in 'f a b', not as a tuple");
  else if (Error && WantsTuple && !Expected->Parts.empty() &&
           !Types.head(Argument.Ty)->is(Type::Form::Record))
    Error->note("it takes its arguments as a tuple, as in 'f (a, b)'");
  return !Error;
}

static bool mentionsFunction(Type *Ty) {
  Ty = Ty->solved();
  return Ty->is(Type::Form::Function) ||
         llvm::any_of(Ty->Parts, mentionsFunction);
}

static bool isFirstOrder(Type *Function) {
  return llvm::none_of(Function->solved()->Parts, mentionsFunction);
}

Type *Checker::checkCallee(const syntax::Expression &Phrase,
                           const Expression &Callee) {
  Type *Ty = Types.head(Callee.Ty);
  if (Ty->is(Type::Form::Function))
    return Ty;
  Type *Function = Types.function(freshType(), freshType());
  if (Ty->is(Type::Form::Error))
    return Types.function(Ty, Ty);
  if (!Solver.unify(Ty, Function))
    return Function;
  bool IsCurried = Phrase.Parts[0]->Kind == Written::Apply;
  if (Phrase.Kind == Written::Apply && IsCurried)
    error(Phrase.Parts[1]->Range,
          nameOfCallee(&Phrase) + " is given too many arguments")
        .note("before this one, it already gives " + TypePrinter(Types)(Ty));
  else
    error(Callee.Where.Range, "this is given an argument, but is no function")
        .note("its type is " + TypePrinter(Types)(Ty));
  return Types.function(Types.error(), Types.error());
}

Expression *Checker::checkApplication(const syntax::Expression &Phrase) {
  bool IsInfix = Phrase.Kind == Written::Infix;
  const syntax::Expression &Head = IsInfix ? Phrase : *Phrase.Parts[0];
  if (Head.Kind == Written::Selector)
    return select(Head.Head.Id, checkExpression(*Phrase.Parts[1]),
                  Phrase.Range);

  const ValueEntry *Entry = nullptr;
  const Expression *Callee = IsInfix || Head.Kind == Written::Identifier
                                 ? checkIdentifier(Head.Head, Entry)
                                 : checkExpression(Head);
  bool IsConstructor = Entry && Entry->IsConstructor &&
                       !(Entry->Which && Entry->Which->Name->Text == "ref");
  bool CallsLibrary = Entry && Entry->IsLibrary && !IsLibrary &&
                      Entry->Kind == ValueEntry::Form::Variable &&
                      isFirstOrder(Entry->Ty.Body);
  const Expression *Argument =
      IsInfix ? checkRecord(Phrase) : checkExpression(*Phrase.Parts[1]);
  Type *Function = checkCallee(Phrase, *Callee);
  Type *Ty = checkArgument(Phrase, *Argument, Function) ? Function->Parts[1]
                                                        : Types.error();

  Expression *Result =
      makeExpression(Form::Apply, Ty, Phrase.Range, {Callee, Argument});
  Result->IsValue = IsConstructor && Argument->IsValue;
  Result->CallsLibrary = CallsLibrary;
  return Result;
}

} // namespace lockstep::sml
