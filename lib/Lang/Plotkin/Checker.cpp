// The three judgements of the static semantics, and the rules for commands and
// blocks.

#include "Checker.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

static constexpr StringRef TypeRuleNames[] = {
#define TYPE_RULE(Name, Text) Text,
#include "Rules.def"
};
static constexpr RuleSet TypeRules = {"type", TypeRuleNames};

Checker::Checker(const FrontendJob &Job, Tree &Syntax)
    : Job(Job), Syntax(Syntax), Types(Syntax.Types),
      Used(Job.Log.counter(TypeRules)) {}

Checker::Assuming::Assuming(Checker &Owner, const TypeEnvironment &Declared)
    : Extension(Owner.InScope) {
  for (const auto &[Name, Ty] : Declared)
    bind(Name, {Ty, Owner.Captures.size()});
}

Diagnostic &Checker::reject(SourceRange Range, const Twine &Message) {
  Used.reject(Message);
  return Job.Report.error(Job.File, Range, Message);
}

Diagnostic &Checker::rejectPremise(SourceRange Range, const Twine &Message) {
  Used.rejectPremise(Message);
  return Job.Report.error(Job.File, Range, Message);
}

/// The free identifiers are left out: each is `nat loc`.
void Checker::printAssumptions(raw_ostream &Out) const {
  StringRef Before = "{";
  InScope.forEach([&](StringRef Name, const Binder &Each) {
    Out << std::exchange(Before, ", ") << Name << " = " << Each.Ty->toString();
  });
  Out << (Before == "{" ? "⊢ " : "} ⊢ ");
}

static void printDeclared(raw_ostream &Out, const TypeEnvironment &Declared) {
  llvm::ListSeparator Comma;
  Out << '{';
  for (const auto &[Name, Ty] : Declared)
    Out << Comma << Name << " = " << Ty->toString();
  Out << '}';
}

/// \p Wanted settles what the notation leaves open, but is not enforced.
Checker::Typing Checker::derive(Term &T, Sort Wanted) {
  Goal WellFormed(Used, [&](raw_ostream &Out) {
    printAssumptions(Out);
    Out << T;
  });
  Typing Found = applyRule(T, Wanted);
  WellFormed.prove([&](raw_ostream &Out) {
    if (Found.Ty->is(TypeKind::Environment))
      printDeclared(Out << " : ", Found.Declared.empty() ? Found.Ty->Attributes
                                                         : Found.Declared);
    else if (!Found.Ty->is(TypeKind::Command))
      Out << " : " << Found.Ty->toString();
  });
  return Found;
}

/// `read(v)` and `write(e)` parse as calls, and are commands unless the program
/// declares those names.
std::optional<TermKind> Checker::transputIn(const Term &T) {
  if (!T.is(TermKind::Call) || T.Parts.size() != 2 ||
      !T.part(0).is(TermKind::Identifier) || InScope.find(T.part(0).Name))
    return std::nullopt;
  if (T.part(0).Name == "read")
    return TermKind::Read;
  return T.part(0).Name == "write" ? std::optional(TermKind::Write)
                                   : std::nullopt;
}

Checker::Typing Checker::applyRule(Term &T, Sort Wanted) {
  if (std::optional<TermKind> Command = transputIn(T)) {
    T.Kind = *Command;
    T.Parts.erase(T.Parts.begin());
  }
  if (T.is(TermKind::Nil) && Wanted == Sort::Declaration)
    T.Kind = TermKind::Empty;
  if (T.is(TermKind::Let) || T.is(TermKind::Composition) ||
      T.is(TermKind::Sequential) || T.is(TermKind::Private))
    return checkBlock(T, Wanted);
  if (T.Kind < TermKind::Nil)
    return {typeOfExpression(T, Wanted)};
  if (T.Kind >= TermKind::Empty)
    return {Types.environment({}), declaredBy(T)};
  checkCommand(T);
  return {Types.command()};
}

static std::string describe(const Term &T, const Type &Ty) {
  if (Ty.is(TypeKind::Command))
    return "a command";
  if (Ty.is(TypeKind::Environment))
    return T.Kind < TermKind::Nil ? "a module" : "a declaration";
  if (Ty.isBasic())
    return "an expression of type " + Ty.toString();
  return ("a " + Ty.keyword()).str();
}

Checker::Typing Checker::check(Term &T, Sort Wanted) {
  static constexpr StringRef Names[] = {"an expression", "a command",
                                        "a declaration", "a phrase"};
  Typing Found = derive(T, Wanted);
  bool Fits[] = {Found.Ty->isExpressible(), Found.Ty->is(TypeKind::Command),
                 Found.Ty->is(TypeKind::Environment)};
  auto Index = static_cast<size_t>(Wanted);
  if (Wanted == Sort::Any ? llvm::is_contained(Fits, true) : Fits[Index]) {
    Found.Declared.insert(Found.Ty->Attributes.begin(),
                          Found.Ty->Attributes.end());
    return Found;
  }
  if (!Found.Ty->is(TypeKind::Error)) {
    Diagnostic &Error =
        rejectPremise(T.Range, "expected " + Names[Index] + ", found " +
                                   describe(T, *Found.Ty));
    if (Wanted == Sort::Command && T.is(TermKind::Simple) &&
        T.Form[0].By == Mechanism::Plain)
      Error.note("'=' declares; assignment is written ':='");
    else if (Found.Ty->is(TypeKind::Abstraction) && Wanted != Sort::Expression)
      Error.note("to call it, give it actual parameters in parentheses");
  }
  HasLostNames |= Wanted == Sort::Declaration;
  return {Types.error()};
}

void Checker::require(Term &T, const Type *Wanted) {
  if (Wanted->is(TypeKind::Environment))
    return checkAttributes(T, *Wanted);
  Sort Class = Wanted->is(TypeKind::Command) ? Sort::Command
               : Wanted->is(TypeKind::Error) ? Sort::Any
                                             : Sort::Expression;
  const Type *Found = check(T, Class).Ty;
  if (Found != Wanted && Found != Types.error() && Wanted != Types.error())
    rejectPremise(T.Range, "expected " + Wanted->toString() + ", found " +
                               Found->toString());
}

/// `let d in e`, `d; c`, `d0; d1` and `private d0 within d1` all have the
/// premises α ⊢ d : β and α[β] ⊢ body. `c0; c1` shares their notation.
Checker::Typing Checker::checkBlock(Term &T, Sort Wanted) {
  bool IsLet = T.is(TermKind::Let);
  bool IsSequence = !IsLet && !T.is(TermKind::Private);
  if (!IsLet && !T.is(TermKind::Composition))
    Wanted = Sort::Declaration;
  bool MayBeCommand = IsSequence && Wanted != Sort::Declaration;
  Typing First = check(T.part(0), MayBeCommand ? Sort::Any : Sort::Declaration);
  if (First.Ty->isExpressible())
    rejectPremise(T.part(0).Range,
                  "expected a command or a declaration, found " +
                      describe(T.part(0), *First.Ty));
  if (First.Ty->is(TypeKind::Command)) {
    Used.fire(TypeRule::Sequencing);
    check(T.part(1), Sort::Command);
    return {Types.command()};
  }
  HasLostNames |= First.Ty->is(TypeKind::Error);

  Assuming Extended(*this, First.Declared);
  Typing Body = check(T.part(1), Wanted);
  if (Body.Ty->is(TypeKind::Command)) {
    T.Kind = TermKind::Block;
    Used.fire(TypeRule::Block);
  } else if (Body.Ty->is(TypeKind::Environment)) {
    T.Kind = IsSequence ? TermKind::Sequential : TermKind::Private;
    Used.fire(IsSequence ? TypeRule::Sequential : TypeRule::Private);
    if (IsSequence)
      Body.Declared =
          overlay(std::move(First.Declared), std::move(Body.Declared));
    Body.Ty = Types.environment({});
  } else if (IsLet) {
    Used.fire(TypeRule::Definition);
  } else if (Body.Ty->isExpressible()) {
    rejectPremise(T.part(1).Range,
                  "expected a command or a declaration, found " +
                      describe(T.part(1), *Body.Ty))
        .note("for its value, write 'let d in e' or 'begin c result e'");
    Body.Ty = Types.error();
  }
  return Body;
}

void Checker::checkCommand(Term &T) {
  switch (T.Kind) {
  case TermKind::Nil:
    return Used.fire(TypeRule::Nil);
  case TermKind::Assign:
    Used.fire(TypeRule::Assignment);
    return require(T.part(1), checkVariable(T.part(0)));
  case TermKind::If:
    Used.fire(TypeRule::Conditional);
    require(T.part(0), Types.boolean());
    for (const TermRef &Branch : llvm::drop_begin(T.Parts))
      require(*Branch, Types.command());
    return;
  case TermKind::While:
    Used.fire(TypeRule::While);
    require(T.part(0), Types.boolean());
    return require(T.part(1), Types.command());
  case TermKind::Repeat:
    Used.fire(TypeRule::Repeat);
    require(T.part(0), Types.command());
    return require(T.part(1), Types.boolean());
  case TermKind::For:
    Used.fire(TypeRule::For);
    checkVariable(T.part(0), Types.nat());
    require(T.part(1), Types.nat());
    require(T.part(2), Types.nat());
    return require(T.part(3), Types.command());
  case TermKind::Times:
    Used.fire(TypeRule::Iteration);
    require(T.part(0), Types.nat());
    return require(T.part(1), Types.command());
  case TermKind::Read:
    Used.fire(TypeRule::Read);
    checkVariable(T.part(0), Types.nat());
    return;
  case TermKind::Write:
    Used.fire(TypeRule::Write);
    if (const Type *Ty = checkExpression(T.part(0));
        Ty->is(TypeKind::Abstraction))
      rejectPremise(T.part(0).Range,
                    "expected nat or bool, found " + Ty->toString());
    return;
  default:
    llvm_unreachable("not a command of the source language");
  }
}

CheckedProgram Checker::checkProgram() {
  Typing Whole = check(*Syntax.Root, Sort::Any);
  if (Whole.Ty->is(TypeKind::Environment))
    Whole.Ty = Types.environment(std::move(Whole.Declared));
  return {
      &Job.File, Syntax.Root, Whole.Ty, {Variables.begin(), Variables.end()}};
}

std::vector<Input> CheckedProgram::inputs() const {
  std::vector<Input> Inputs;
  for (StringRef Name : Variables)
    Inputs.push_back({Name.str(), /*IsNatural=*/true});
  return Inputs;
}

CheckedProgram check(const FrontendJob &Job, Tree &Syntax) {
  return Checker(Job, Syntax).checkProgram();
}

} // namespace lockstep::plotkin
