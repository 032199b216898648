// The SMC machine of section 1.4.2, under the text's rule names. It shares only
// the syntax with the structural rules.

#include "Rules.h"

#include "lockstep/Semantics/Primitives.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

namespace {
// clang-format off
enum class Move {
  En, Ev, SumI, SumE, MinusI, MinusE, TimesI, TimesE,
  Bt, EqualI, EqualE, OrI, OrE, NotI, NotE,
  Nil, AssignI, AssignE, Compose, IfI, IfE, WhileI, WhileE1, WhileE2
};
constexpr StringRef MoveNames[] = {
  "En", "Ev", "E+I", "E+E", "E-I", "E-E", "E*I", "E*E",
  "Bt", "B=I", "B=E", "B or I", "B or E", "B~I", "B~E",
  "C nil", "C:=I", "C:=E", "C;", "C if I", "C if E",
  "C while I", "C while E1", "C while E2"
};
// clang-format on
constexpr RuleSet Moves = {"smc", MoveNames};

class SMC : public Machine {
public:
  SMC(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
      : File(*Source.File), Used(Log.counter(Moves)),
        Memory(
            initialStore(Source.inputs(), Run.Arguments, Source.HasExactStore)),
        Control{{Source.Root.get()}} {}

  bool isFinal() override { return Control.empty(); }
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  void printConfiguration(raw_ostream &Out) const override;
  void printResult(raw_ostream &Out) const override;

private:
  /// A phrase, or just its operator: `+`, `:=`, `while` and so on.
  struct Instruction {
    Term *Phrase;
    bool IsOperator = false;
  };

  std::optional<Diagnostic> whyStuck(const Instruction &Next) const;
  Move introduce(Term &P);
  Move eliminate(Term &P);
  Move operate(const Term &P);
  /// Puts \p Items on the control stack, with the first on top.
  void schedule(std::initializer_list<Instruction> Items) {
    Control.insert(Control.end(), std::rbegin(Items), std::rend(Items));
  }

  const SourceFile &File;
  RuleCounter Used;
  // The top of each stack is at the back.
  SmallVector<TermRef> Stack;
  NamedIntegers Memory;
  SmallVector<Instruction> Control;
};
} // namespace

/// The rule that introduces \p Op, if L has it. The next rule eliminates it.
static std::optional<Move> introduction(Operator Op) {
  switch (Op) {
  case Operator::Add:
    return Move::SumI;
  case Operator::Subtract:
    return Move::MinusI;
  case Operator::Multiply:
    return Move::TimesI;
  case Operator::Equal:
    return Move::EqualI;
  case Operator::Or:
    return Move::OrI;
  default:
    return std::nullopt;
  }
}

/// The rules for a phrase on top of the control stack.
Move SMC::introduce(Term &P) {
  Instruction Operator = {&P, /*IsOperator=*/true};
  switch (P.Kind) {
  // <S, M, n C> => <n S, M, C>, and likewise for t
  case TermKind::Number:
  case TermKind::Truth:
    Stack.push_back(&P);
    return P.is(TermKind::Number) ? Move::En : Move::Bt;
  // <S, M, v C> => <M(v) S, M, C>
  case TermKind::Identifier:
    Stack.push_back(makeNumber(Memory.find(P.Name)->second));
    return Move::Ev;
  // <S, M, e op e' C> => <S, M, e e' op C>
  case TermKind::Binary:
    schedule({{&P.part(0)}, {&P.part(1)}, Operator});
    return *introduction(P.Op);
  // <S, M, ~b C> => <S, M, b ~ C>
  case TermKind::Negation:
    schedule({{&P.part(0)}, Operator});
    return Move::NotI;
  // <S, M, nil C> => <S, M, C>
  case TermKind::Nil:
    return Move::Nil;
  // <S, M, v := e C> => <v S, M, e := C>
  case TermKind::Assign:
    Stack.push_back(P.Parts[0]);
    schedule({{&P.part(1)}, Operator});
    return Move::AssignI;
  // <S, M, c; c' C> => <S, M, c c' C>
  case TermKind::Composition:
    schedule({{&P.part(0)}, {&P.part(1)}});
    return Move::Compose;
  // <S, M, if b then c else c' C> => <c c' S, M, b if C>
  case TermKind::If:
    Stack.append({P.Parts[2], P.Parts[1]});
    schedule({{&P.part(0)}, Operator});
    return Move::IfI;
  // <S, M, while b do c C> => <b c S, M, b while C>
  case TermKind::While:
    Stack.append({P.Parts[1], P.Parts[0]});
    schedule({{&P.part(0)}, Operator});
    return Move::WhileI;
  default:
    llvm_unreachable("not a phrase of L");
  }
}

/// <m' m S, M, op C> => <n S, M, C>, where n = m op m'
Move SMC::operate(const Term &P) {
  TermRef Right = Stack.pop_back_val();
  TermRef Left = Stack.pop_back_val();
  if (P.Op == Operator::Or)
    Stack.push_back(makeTruth(Left->IsTrue || Right->IsTrue));
  else if (P.Op == Operator::Equal)
    Stack.push_back(makeTruth(Left->Number == Right->Number));
  else
    Stack.push_back(makeNumber(*calculate(P.Op, Left->Number, Right->Number)));
  return static_cast<Move>(static_cast<int>(*introduction(P.Op)) + 1);
}

/// The rules for the operator of \p P on top of the control stack.
Move SMC::eliminate(Term &P) {
  if (P.is(TermKind::Binary))
    return operate(P);
  TermRef Top = Stack.pop_back_val();
  switch (P.Kind) {
  // <t S, M, ~ C> => <t' S, M, C>, where t' = ~t
  case TermKind::Negation:
    Stack.push_back(makeTruth(!Top->IsTrue));
    return Move::NotE;
  // <m v S, M, := C> => <S, M[m/v], C>
  case TermKind::Assign:
    Memory.find(Stack.pop_back_val()->Name)->second = Top->Number;
    return Move::AssignE;
  // <t c c' S, M, if C> => <S, M, c'' C>, where c'' is c if t is tt, else c'
  case TermKind::If:
    schedule({{Stack.end()[Top->IsTrue ? -1 : -2].get()}});
    Stack.pop_back_n(2);
    return Move::IfE;
  // <tt b c S, M, while C> => <S, M, c while b do c C>
  // <ff b c S, M, while C> => <S, M, C>
  default:
    if (Top->IsTrue)
      schedule({{Stack.end()[-2].get()}, {&P}});
    Stack.pop_back_n(2);
    return Top->IsTrue ? Move::WhileE1 : Move::WhileE2;
  }
}

std::optional<Diagnostic> SMC::whyStuck(const Instruction &Next) const {
  const Term &P = *Next.Phrase;
  const Term &Variable =
      Next.IsOperator && P.is(TermKind::Assign) ? P.part(0) : P;
  if (Variable.is(TermKind::Identifier) && !Memory.contains(Variable.Name))
    return absentLocation(File, Variable.Range, Variable.Name);
  if (Next.IsOperator && P.is(TermKind::Binary) && P.Op == Operator::Subtract &&
      Stack.end()[-2]->Number < Stack.back()->Number)
    return Diagnostic::error(File, P.Range,
                             "cannot subtract a greater number from a smaller")
        .note("the machine is stuck: (E-E) needs a natural number");
  return std::nullopt;
}

std::optional<Diagnostic> SMC::step(SmallVectorImpl<StringRef> *Rules) {
  if (std::optional<Diagnostic> Stuck = whyStuck(Control.back()))
    return Stuck;
  Instruction Next = Control.pop_back_val();
  Move Made =
      Next.IsOperator ? eliminate(*Next.Phrase) : introduce(*Next.Phrase);
  Used.fire(Made);
  if (Rules)
    Rules->push_back(Moves.name(Made));
  return std::nullopt;
}

static StringRef operatorOf(const Term &P) {
  switch (P.Kind) {
  case TermKind::Binary:
    return spelling(P.Op);
  case TermKind::Negation:
    return "~";
  case TermKind::Assign:
    return ":=";
  default:
    return P.is(TermKind::If) ? "if" : "while";
  }
}

/// Spaces separate the items of a stack, so a compound one has parentheses.
static void printItem(raw_ostream &Out, const Term &P) {
  if (P.Parts.empty())
    Out << P;
  else
    Out << '(' << P << ')';
}

void SMC::printConfiguration(raw_ostream &Out) const {
  Out << Symbol::Open << (Stack.empty() ? "ε" : "");
  for (llvm::ListSeparator Space(" ");
       const TermRef &Item : llvm::reverse(Stack))
    printItem(Out << Space, *Item);
  printStoreInline(Out << ", ", Memory);
  Out << ", " << (Control.empty() ? "ε" : "");
  for (llvm::ListSeparator Space(" ");
       const Instruction &Item : llvm::reverse(Control)) {
    Marked Redex = Marked::redexIf(&Item == &Control.back(), Out << Space);
    if (Item.IsOperator)
      Out << operatorOf(*Item.Phrase);
    else
      printItem(Out, *Item.Phrase);
  }
  Out << Symbol::Close;
}

void SMC::printResult(raw_ostream &Out) const {
  for (const TermRef &Value : Stack)
    Out << *Value << '\n';
  printStore(Out, Memory);
}

static bool isWithinL(const Term &P, Disjunction Or) {
  switch (P.Kind) {
  case TermKind::Binary:
    if (!introduction(P.Op) ||
        (P.Op == Operator::Or && Or != Disjunction::Complete))
      return false;
    break;
  case TermKind::If:
    if (P.Parts.size() != 3)
      return false;
    break;
  case TermKind::Number:
  case TermKind::Truth:
  case TermKind::Identifier:
  case TermKind::Negation:
  case TermKind::Nil:
  case TermKind::Assign:
  case TermKind::Composition:
  case TermKind::While:
    break;
  default:
    return false;
  }
  return llvm::all_of(
      P.Parts, [&](const TermRef &Part) { return isWithinL(*Part, Or); });
}

bool isWithinL(const CheckedProgram &Source) {
  return isWithinL(*Source.Root, Source.Or);
}

Oracle smcOracle(const CheckedProgram &Source) {
  return {"smc", [&Source](Execution &Run, RuleLog &Log) {
            return std::make_unique<SMC>(Source, Run, Log);
          }};
}

} // namespace lockstep::plotkin
