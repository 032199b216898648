// Prints terms in source syntax, with the fewest parentheses.

#include "Syntax.h"

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::plotkin {

namespace {
/// How tightly a command or a declaration binds, loosest first.
enum class Level { Sequence, Qualified, Group, Single };

/// What is printed next, if a phrase that is open to the right could take it.
enum class Next { Nothing, Operator, And, Initial, Else };

class Printer {
public:
  Printer(raw_ostream &Out, PrintOptions How) : Out(Out), How(How) {}

  void print(const Term &T, Level Least = Level::Sequence,
             Next After = Next::Nothing);

private:
  void printExpression(const Term &T, Precedence Least, Next After);
  void printOperand(const Term &T, Next After);
  void printCommand(const Term &T, Next After);
  void printDeclaration(const Term &T, Next After);
  void printValue(const Term &T);
  void printDefinition(const Term &T, Next After);
  void printLambda(const Term &T);
  void printEnvironment(const Term &T);
  void printFormals(ArrayRef<Formal> Form);
  void printList(ArrayRef<TermRef> Items);
  /// Prints \p Before, and then a phrase that a keyword or a bracket will end.
  void printAfter(const Twine &Before, const Term &T) {
    Out << Before;
    print(T);
  }

  raw_ostream &Out;
  PrintOptions How;
};
} // namespace

static Level level(const Term &T) {
  switch (T.Kind) {
  case TermKind::Composition:
  case TermKind::Block:
  case TermKind::Sequential:
    return Level::Sequence;
  case TermKind::Initial:
    return Level::Qualified;
  case TermKind::Simultaneous:
    return Level::Group;
  default:
    return Level::Single;
  }
}

static Precedence precedence(const Term &T) {
  if (T.is(TermKind::Binary))
    return lockstep::precedence(T.Op);
  return T.is(TermKind::Negation) ? Precedence::Not : Precedence::Atom;
}

static bool yields(const Term &Lambda, TypeKind Result) {
  return Lambda.Ty && Lambda.Ty->is(Result);
}

static bool isExpression(const Term &T) {
  return T.Kind < TermKind::Nil || T.is(TermKind::Suspension);
}

/// Whether, without parentheses, \p T would take what follows as its own.
static bool swallows(const Term &T, Next After) {
  switch (T.Kind) {
  case TermKind::Conditional:
  case TermKind::Let:
  case TermKind::Lambda:
  case TermKind::Closure:
    return After == Next::Operator;
  case TermKind::If:
    return After == Next::Else && T.Parts.size() == 2;
  case TermKind::Rec:
    return After == Next::And;
  case TermKind::Definition:
    if (!yields(T.part(0), TypeKind::Environment))
      return false;
    [[fallthrough]];
  case TermKind::Private:
  case TermKind::Module:
    return After == Next::And || After == Next::Initial;
  default:
    return false;
  }
}

void Printer::print(const Term &T, Level Least, Next After) {
  if (isExpression(T))
    return printExpression(T, Precedence::Or, After);
  bool IsBracketed = level(T) < Least || swallows(T, After);
  ParenthesesIf Brackets(IsBracketed, Out);
  if (IsBracketed)
    After = Next::Nothing;
  Marked Redex = Marked::redexIf(&T == How.Redex, Out);
  if (level(T) == Level::Sequence) {
    print(T.part(0), Level::Qualified);
    printAfter("; ", T.part(1));
  } else if (T.Kind < TermKind::Empty) {
    printCommand(T, After);
  } else if (T.Kind < TermKind::Finished) {
    printDeclaration(T, After);
  } else {
    printValue(T);
  }
}

void Printer::printExpression(const Term &T, Precedence Least, Next After) {
  if (T.is(TermKind::Suspension) && How.ClosureDepth == 0) {
    Out << "...";
    return;
  }
  if (T.is(TermKind::Delay) || T.is(TermKind::Suspension)) {
    llvm::SaveAndRestore Inside(How.ClosureDepth,
                                How.ClosureDepth - T.is(TermKind::Suspension));
    Marked Redex = Marked::redexIf(&T == How.Redex, Out);
    return printExpression(T.part(0), Least, After);
  }
  if (!isExpression(T))
    return print(T, Level::Single, After);
  Precedence Own = precedence(T);
  ParenthesesIf Brackets(Own < Least || swallows(T, After), Out);
  if (Own < Least || swallows(T, After))
    After = Next::Nothing;
  Marked Redex = Marked::redexIf(&T == How.Redex, Out);
  if (T.is(TermKind::Binary)) {
    printExpression(T.part(0), Own, Next::Operator);
    Out << ' ' << (T.Op == Operator::And ? "&" : spelling(T.Op)) << ' ';
    printExpression(T.part(1), tighterThan(Own), After);
  } else if (T.is(TermKind::Negation)) {
    Out << '~';
    printExpression(T.part(0), Own, After);
  } else {
    printOperand(T, After);
  }
}

void Printer::printOperand(const Term &T, Next After) {
  switch (T.Kind) {
  case TermKind::Number:
    Out << T.Number;
    return;
  case TermKind::Truth:
    Out << (T.IsTrue ? "tt" : "ff");
    return;
  case TermKind::Identifier:
    Out << T.Name;
    return;
  case TermKind::Select:
    printExpression(T.part(0), Precedence::Atom, Next::Operator);
    Out << '.' << T.Name;
    return;
  case TermKind::Call:
    printExpression(T.part(0), Precedence::Atom, Next::Operator);
    Out << '(';
    printList(ArrayRef(T.Parts).drop_front());
    Out << ')';
    return;
  case TermKind::Conditional:
    printAfter("if ", T.part(0));
    Out << " then ";
    print(T.part(1), Level::Single, Next::Else);
    Out << " else ";
    return print(T.part(2), Level::Single, After);
  case TermKind::Let:
    printAfter("let ", T.part(0));
    Out << " in ";
    return print(T.part(1), Level::Qualified, After);
  case TermKind::Result:
    printAfter("begin ", T.part(0));
    printAfter(" result ", T.part(1));
    Out << " end";
    return;
  default:
    return printLambda(T);
  }
}

void Printer::printCommand(const Term &T, Next After) {
  switch (T.Kind) {
  case TermKind::Assign:
    print(T.part(0));
    return printAfter(" := ", T.part(1));
  case TermKind::If:
    printAfter("if ", T.part(0));
    Out << " then ";
    if (T.Parts.size() == 3) {
      print(T.part(1), Level::Single, Next::Else);
      Out << " else ";
    }
    break;
  case TermKind::While:
    printAfter("while ", T.part(0));
    Out << " do ";
    return print(T.part(1), Level::Single, After);
  case TermKind::Repeat:
    printAfter("repeat ", T.part(0));
    return printAfter(" until ", T.part(1));
  case TermKind::For:
    printAfter("for ", T.part(0));
    printAfter(" := ", T.part(1));
    printAfter(", ", T.part(2));
    Out << " do ";
    break;
  case TermKind::Times:
    printAfter("do ", T.part(0));
    Out << " times ";
    break;
  case TermKind::Read:
  case TermKind::Write:
    printAfter(T.is(TermKind::Read) ? "read(" : "write(", T.part(0));
    Out << ')';
    return;
  default:
    Out << "nil";
    return;
  }
  print(*T.Parts.back(), Level::Single, After);
}

void Printer::printDeclaration(const Term &T, Next After) {
  switch (T.Kind) {
  case TermKind::Simple:
    printFormals(T.Form);
    Out << (T.Form.empty() ? "() = ()" : " = ");
    return printList(T.Parts);
  case TermKind::Definition:
    return printDefinition(T, After);
  case TermKind::Alias:
    return printAfter(T.Name + " == ", T.part(0));
  case TermKind::Simultaneous:
    print(T.part(0), Level::Single, Next::And);
    Out << " and ";
    return print(T.part(1), Level::Group, After);
  case TermKind::Private:
    printAfter("private ", T.part(0));
    Out << " within ";
    return print(T.part(1), Level::Qualified, After);
  case TermKind::Initial:
    print(T.part(0), Level::Qualified, Next::Initial);
    printAfter(" initial ", T.part(1));
    Out << " end";
    return;
  case TermKind::Rec:
    Out << "rec ";
    return print(T.part(0), Level::Group, After);
  case TermKind::Module:
    Out << "module " << T.Name << " : " << T.Ty->toString() << " = ";
    return print(T.part(0), Level::Qualified, After);
  default:
    Out << "nil";
  }
}

void Printer::printDefinition(const Term &T, Next After) {
  const Term &Lambda = T.part(0);
  bool IsClass = yields(Lambda, TypeKind::Environment);
  bool IsProcedure = yields(Lambda, TypeKind::Command);
  Out << (IsClass       ? "class "
          : IsProcedure ? "procedure "
                        : "function ")
      << T.Name << '(';
  printFormals(Lambda.Form);
  Out << ") ";
  if (Lambda.Ty && !IsProcedure)
    Out << ": " << Lambda.Ty->toString() << (IsClass ? "; " : " ");
  if (!IsClass && !IsProcedure)
    Out << "= ";
  print(Lambda.part(0), IsClass ? Level::Qualified : Level::Single, After);
}

void Printer::printLambda(const Term &T) {
  Out << (T.Form.empty() ? "\\()" : "\\");
  printFormals(T.Form);
  if (T.is(TermKind::Closure) && How.ClosureDepth == 0) {
    Out << ". ...";
    return;
  }
  llvm::SaveAndRestore Inside(How.ClosureDepth,
                              How.ClosureDepth - T.is(TermKind::Closure));
  bool IsProcedure = yields(T, TypeKind::Command);
  printAfter(IsProcedure ? ". begin " : ". ", T.part(0));
  Out << (IsProcedure ? " end" : "");
}

void Printer::printValue(const Term &T) {
  switch (T.Kind) {
  case TermKind::Environment:
    return printEnvironment(T);
  case TermKind::Closure:
    return printLambda(T);
  case TermKind::Location:
  case TermKind::Need:
    Out << '@' << (T.Name.empty() ? T.Number.toString() : T.Name.str());
    return;
  case TermKind::Force:
    printAfter("(", T.part(0));
    printAfter(" := ", T.part(1));
    Out << ')';
    return;
  case TermKind::Final:
    printAfter("(", T.part(0));
    Out << " final";
    for (const Formal &Each : T.Form)
      if (Each.isCopiedOut())
        Out << ' ' << Each.Destination << " := " << Each.Name;
    Out << ')';
    return;
  default:
    Out << "error";
  }
}

/// An identifier that a `rec` is defining is free, and so has no binding.
void Printer::printEnvironment(const Term &T) {
  llvm::ListSeparator Comma;
  Out << '{';
  for (const auto &[Name, Value] : visibleBindings(T))
    if (!Value->is(TermKind::Pending))
      printAfter(StringRef(Comma) + Name + " = ", *Value);
  Out << '}';
}

void Printer::printFormals(ArrayRef<Formal> Form) {
  static constexpr StringRef Prefixes[] = {"",        "const ",       "var ",
                                           "name ",   "need ",        "loc ",
                                           "result ", "value result "};
  llvm::ListSeparator Comma;
  for (const Formal &Each : Form) {
    Out << Comma << Prefixes[static_cast<size_t>(Each.By)] << Each.Name;
    if (Each.IsTypeWritten)
      Out << " : " << Each.Ty->toString();
  }
}

void Printer::printList(ArrayRef<TermRef> Items) {
  llvm::ListSeparator Comma;
  for (const TermRef &Item : Items)
    printAfter(StringRef(Comma), *Item);
}

void print(raw_ostream &Out, const Term &Phrase, PrintOptions How) {
  Printer(Out, How).print(Phrase);
}

} // namespace lockstep::plotkin
