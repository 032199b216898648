// Makes phrases, and prints them in source syntax.

#include "Syntax.h"

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sewell {

ArrayRef<Binder *> Expr::bindersOver(size_t Part) const {
  ArrayRef<Binder *> All = Binders;
  switch (Kind) {
  case Form::Let:
    return All.take_front(Part);
  case Form::Case:
    return All.take_front(Part).take_back();
  case Form::ListCase:
    return All.take_front(Part == 2 ? 2 : 0);
  default:
    return All;
  }
}

Expr *ExprArena::make(Form Kind, SourceRange Range, ArrayRef<Expr *> Parts,
                      ArrayRef<Binder *> Binders) {
  Expr &Fresh = Exprs.emplace_back(Expr{Kind, Range, Range});
  Fresh.Parts.assign(Parts.begin(), Parts.end());
  Fresh.Binders.assign(Binders.begin(), Binders.end());
  return &Fresh;
}

std::vector<Input> Tree::inputs() const {
  std::vector<Input> Names;
  for (const NamedLocation &Each : Locations)
    Names.push_back({Each.Name.str()});
  return Names;
}

namespace {
/// What comes after a phrase, which one that is open on the right would absorb.
enum class Follower { Delimiter, Semicolon, Operator, Annotation };

class ExprPrinter {
public:
  ExprPrinter(raw_ostream &Out, const Expr *Redex) : Out(Out), Redex(Redex) {}

  void print(const Expr &E, Precedence Loosest = Precedence::Sequence,
             Follower Next = Follower::Delimiter);

private:
  void printBare(const Expr &E, Follower Next);
  void printInfix(const Expr &E, const Twine &Symbol, Follower Next);
  void printPrefix(const Expr &E, const Twine &Symbol, Follower Next);
  void printApply(const Expr &E, Follower Next);
  void printIf(const Expr &E, Follower Next);
  void printLet(const Expr &E);
  void printCase(const Expr &E);
  void printRecord(const Expr &E);
  void printCons(const Expr &E, Follower Next);
  void printBinder(const Binder &Variable);
  void printPattern(const Binder &Variable);
  void printAnnotation(Type *Ty, StringRef Colon);

  raw_ostream &Out;
  const Expr *Redex;
  TypePrinter Show{TypePrinter::Naming::AsWritten};
  /// The next cell of a chain of `::` that is known not to end in `[]`.
  const Expr *OpenTail = nullptr;
};
} // namespace

static bool endsInNil(const Expr *List) {
  while (List->is(Form::Cons))
    List = List->Parts[1];
  return List->is(Form::Nil);
}

static bool startsWithMinus(const Expr &E) {
  return E.is(Form::Negate) || (E.is(Form::Int) && E.Number.isNegative());
}

static Precedence precedenceOf(const Expr &E) {
  switch (E.Kind) {
  case Form::Sequence:
    return Precedence::Sequence;
  case Form::Assign:
  case Form::Ascribe:
    return Precedence::Assign;
  case Form::Operation:
  case Form::Logical:
    return precedence(E.Op);
  case Form::Cons:
    return Precedence::Cons;
  case Form::Apply:
    return Precedence::Apply;
  default:
    return Precedence::Prefix;
  }
}

/// Whether \p E, without parentheses, would take in what follows it.
static bool absorbs(const Expr &E, Follower Next) {
  switch (E.Kind) {
  case Form::Fn:
  case Form::Case:
  case Form::ListCase:
    return Next != Follower::Delimiter;
  case Form::If:
  case Form::While:
  case Form::Ascribe:
    return Next >= Follower::Operator;
  case Form::Inl:
  case Form::Inr:
    return Next >= (E.Annotation ? Follower::Operator : Follower::Annotation);
  default:
    return false;
  }
}

void ExprPrinter::print(const Expr &E, Precedence Loosest, Follower Next) {
  bool IsBracketed = E.is(Form::Cons) && &E != OpenTail && endsInNil(&E);
  bool IsEnclosed =
      !IsBracketed && (precedenceOf(E) < Loosest || absorbs(E, Next));
  ParenthesesIf Parentheses(IsEnclosed, Out);
  Marked Mark = Marked::redexIf(&E == Redex, Out);
  printBare(E, IsEnclosed ? Follower::Delimiter : Next);
}

void ExprPrinter::printBare(const Expr &E, Follower Next) {
  switch (E.Kind) {
  case Form::Int:
    Out << E.Number;
    return;
  case Form::Bool:
    Out << (E.Truth ? "true" : "false");
    return;
  case Form::Skip:
    Out << "skip";
    return;
  case Form::Nil:
    Out << "[]";
    return;
  case Form::Variable:
    Out << (E.Target ? E.Target->Name : E.Name);
    return;
  case Form::Location:
  case Form::Thunk:
  case Form::Error:
    Out << (E.Name.empty() ? "..." : E.Name);
    return;
  case Form::Operation:
    return printInfix(E, " " + spelling(E.Op) + " ", Next);
  case Form::Logical:
    return printInfix(E, E.Op == Operator::And ? " andalso " : " orelse ",
                      Next);
  case Form::Assign:
    return printInfix(E, " := ", Next);
  case Form::Sequence:
    return printInfix(E, "; ", Next);
  case Form::Not:
    return printPrefix(E, "not ", Next);
  case Form::Negate:
    return printPrefix(E, "-", Next);
  case Form::Deref:
    return printPrefix(E, "!", Next);
  case Form::Ref:
    return printPrefix(E, "ref ", Next);
  case Form::First:
    return printPrefix(E, "#1 ", Next);
  case Form::Second:
    return printPrefix(E, "#2 ", Next);
  case Form::Field:
    return printPrefix(E, "#" + E.Name + " ", Next);
  case Form::Inl:
    return printPrefix(E, "inl ", Next);
  case Form::Inr:
    return printPrefix(E, "inr ", Next);
  case Form::If:
  case Form::While:
    return printIf(E, Next);
  case Form::Fn:
    Out << "fn ";
    printBinder(*E.Binders[0]);
    Out << " => ";
    return print(*E.Parts[0]);
  case Form::Apply:
    return printApply(E, Next);
  case Form::Let:
  case Form::LetRec:
    return printLet(E);
  case Form::Case:
  case Form::ListCase:
    return printCase(E);
  case Form::Pair:
  case Form::Record:
    return printRecord(E);
  case Form::Cons:
    return printCons(E, Next);
  case Form::Ascribe:
    print(*E.Parts[0], Precedence::Or, Follower::Annotation);
    return printAnnotation(E.Annotation, " : ");
  }
}

void ExprPrinter::printInfix(const Expr &E, const Twine &Symbol,
                             Follower Next) {
  Precedence Own = precedenceOf(E);
  bool LeansLeft = E.is(Form::Operation) || E.is(Form::Logical);
  print(*E.Parts[0], LeansLeft ? Own : tighterThan(Own),
        E.is(Form::Sequence) ? Follower::Semicolon : Follower::Operator);
  Out << Symbol;
  if (E.is(Form::Cons))
    OpenTail = E.Parts[1];
  print(*E.Parts[1], LeansLeft ? tighterThan(Own) : Own, Next);
}

void ExprPrinter::printPrefix(const Expr &E, const Twine &Symbol,
                              Follower Next) {
  const Expr &Operand = *E.Parts[0];
  // Without parentheses this would be a literal.
  bool WouldMerge = E.is(Form::Negate) && Operand.is(Form::Int);
  Out << Symbol;
  print(Operand, WouldMerge ? Precedence::Atom : Precedence::Prefix,
        E.Annotation ? Follower::Annotation : Next);
  printAnnotation(E.Annotation, " : ");
}

void ExprPrinter::printApply(const Expr &E, Follower Next) {
  const Expr &Argument = *E.Parts[1];
  print(*E.Parts[0], Precedence::Apply, Follower::Operator);
  Out << ' ';
  bool CannotStartArgument =
      startsWithMinus(Argument) || absorbs(Argument, Follower::Operator);
  print(Argument, CannotStartArgument ? Precedence::Atom : Precedence::Prefix,
        Next);
}

void ExprPrinter::printIf(const Expr &E, Follower Next) {
  Out << (E.is(Form::If) ? "if " : "while ");
  print(*E.Parts[0]);
  if (E.is(Form::If)) {
    Out << " then ";
    print(*E.Parts[1], Precedence::Assign);
  }
  Out << (E.is(Form::If) ? " else " : " do ");
  print(*E.Parts.back(), Precedence::Assign, Next);
}

void ExprPrinter::printLet(const Expr &E) {
  Out << (E.is(Form::Let) ? "let val " : "let val rec ");
  printBinder(*E.Binders[0]);
  Out << " = ";
  print(*E.Parts[0]);
  Out << " in ";
  print(*E.Parts[1]);
  Out << " end";
}

void ExprPrinter::printCase(const Expr &E) {
  Out << "case ";
  print(*E.Parts[0]);
  if (E.is(Form::Case)) {
    Out << " of inl ";
    printPattern(*E.Binders[0]);
  } else {
    Out << " of []";
  }
  Out << " => ";
  print(*E.Parts[1]);
  if (E.is(Form::Case)) {
    Out << " | inr ";
  } else {
    Out << " | ";
    printPattern(*E.Binders[0]);
    Out << " :: ";
  }
  printPattern(*E.Binders[1]);
  Out << " => ";
  print(*E.Parts[2]);
}

void ExprPrinter::printRecord(const Expr &E) {
  llvm::ListSeparator Comma;
  Out << (E.Fields ? '{' : '(');
  for (auto [Position, Part] : llvm::enumerate(E.Parts)) {
    Out << Comma;
    if (E.Fields)
      Out << E.Fields->names()[Position] << " = ";
    print(*Part);
  }
  Out << (E.Fields ? '}' : ')');
}

void ExprPrinter::printCons(const Expr &E, Follower Next) {
  if (&E == OpenTail || !endsInNil(&E))
    return printInfix(E, " :: ", Next);
  llvm::ListSeparator Comma;
  Out << '[';
  for (const Expr *Cell = &E; Cell->is(Form::Cons); Cell = Cell->Parts[1]) {
    Out << Comma;
    print(*Cell->Parts[0]);
  }
  Out << ']';
}

void ExprPrinter::printBinder(const Binder &Variable) {
  Out << Variable.Name;
  printAnnotation(Variable.Annotation, ":");
}

void ExprPrinter::printPattern(const Binder &Variable) {
  Out << (Variable.Annotation ? "(" : "");
  printBinder(Variable);
  Out << (Variable.Annotation ? ")" : "");
}

void ExprPrinter::printAnnotation(Type *Ty, StringRef Colon) {
  if (Ty)
    Out << Colon << Show(Ty);
}

void print(raw_ostream &Out, const Expr &Phrase, const Expr *Redex) {
  ExprPrinter(Out, Redex).print(Phrase);
}

raw_ostream &operator<<(raw_ostream &Out, const Expr &Phrase) {
  print(Out, Phrase, nullptr);
  return Out;
}

} // namespace lockstep::sewell
