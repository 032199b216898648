// The rules of LC under Pitts's names: first <P, s> -> <P', s'>, and then
// <P, s> ⇓ <V, s'>.

#include "Rules.h"

#include "lockstep/Semantics/Evaluator.h"
#include "lockstep/Semantics/Primitives.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::lc {

/// The constant c such that c = n1 op n2, if there is one.
static std::optional<Constant> operate(Operator Op, const Integer &N1,
                                       const Integer &N2) {
  if (isComparison(Op))
    return Constant::truth(compare(Op, N1, N2));
  if (std::optional<Integer> N = calculate(Op, N1, N2))
    return Constant::number(std::move(*N));
  return std::nullopt;
}

static Diagnostic stuckOperation(const SourceFile &File, const Phrase &P,
                                 const Integer &N1, StringRef Rule) {
  return divisionByZero(File, P.Range)
      .note("'" + N1.toString() + " " + spelling(P.Op) +
            " 0' is stuck: it has no value, which (" + Rule + ") needs");
}

static Diagnostic stuckContents(const SourceFile &File, const Phrase &P) {
  return absentLocation(File, P.Range, P.Location)
      .note("'!" + P.Location +
            "' is stuck: (loc) needs the location to be in the store");
}

// The side conditions that the two relations share.
static void printContents(raw_ostream &Out, const Phrase &P, const Integer &N) {
  Out << "s(" << P.Location << ") = " << N;
}

static void printOperation(raw_ostream &Out, const Constant &C, Operator Op,
                           const Integer &N1, const Integer &N2) {
  Out << C << " = (" << N1 << ' ' << spelling(Op) << ' ' << N2 << ')';
}

/// Prints `<P, s>`.
static void printPair(raw_ostream &Out, const Phrase &P,
                      const NamedIntegers &Store,
                      const Phrase *Redex = nullptr) {
  Out << Symbol::Open;
  print(Out, P, Redex);
  Out << ", ";
  printStoreInline(Out, Store);
  Out << Symbol::Close;
}

static void printTerminal(raw_ostream &Out, const Constant &Value,
                          const NamedIntegers &Store) {
  Out << Value << '\n';
  printStore(Out, Store);
}

//===- The transition relation --------------------------------------------===//

namespace {
enum class Step {
  Loc,
  Op1,
  Op2,
  Op3,
  Set1,
  Set2,
  Seq1,
  Seq2,
  If1,
  If2,
  If3,
  Wh1
};
constexpr StringRef StepNames[] = {"loc",  "op1",  "op2", "op3", "set1", "set2",
                                   "seq1", "seq2", "if1", "if2", "if3",  "wh1"};
constexpr RuleSet StepRules = {"step", StepNames};

/// Keeps its phrase as a focus inside a stack of the rules that have premises,
/// so that the search for the next step starts where the last one was made.
class SmallStep : public Machine {
public:
  SmallStep(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
      : File(*Source.File), Used(Log.counter(StepRules)),
        Store(initialStore(Source.Locations, Run.Arguments,
                           Source.HasExactStore)),
        Focus(Source.Root) {}

  bool isFinal() override;
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  void printConfiguration(raw_ostream &Out) const override {
    printLevel(Out, 0);
  }
  void printResult(raw_ostream &Out) const override {
    printTerminal(Out, Value, Store);
  }
  size_t redexLevel() const override {
    return Context.size() - (Focus ? 0 : 1);
  }
  void printLevel(raw_ostream &Out, size_t Level) const override;

private:
  /// A phrase that steps by \p Rule when one of its parts does.
  struct Frame {
    Step Rule;
    const Phrase *Outer;
    Integer Left; ///< The n1 of (op2).

    size_t hole() const { return Rule == Step::Op2 ? 1 : 0; }
  };

  void enter(Frame Around);
  bool descend();
  std::optional<Step> applyAxiom();
  std::optional<Step> applyAxiomTo(const Frame &Redex);
  const Phrase *unfold(const Phrase &Loop);
  void become(Constant Result) {
    Focus = nullptr;
    Value = std::move(Result);
  }

  const SourceFile &File;
  RuleCounter Used;
  NamedIntegers Store;
  std::vector<Frame> Context;
  const Phrase *Focus; ///< Null when the focus is Value.
  Constant Value;

  Tree Unfolded;
  llvm::DenseMap<const Phrase *, const Phrase *> Unfoldings;
};
} // namespace

void SmallStep::enter(Frame Around) {
  Focus = Around.Outer->Parts[Around.hole()];
  if (Focus->Kind != Form::Constant)
    Used.fire(Around.Rule);
  Context.push_back(std::move(Around));
}

/// The rules with a premise. Moves the focus on by one, unless only an axiom
/// can apply.
bool SmallStep::descend() {
  if (!Focus) {
    if (Context.empty() || Context.back().Rule != Step::Op1)
      return false;
    const Phrase *Operation = Context.back().Outer;
    Context.pop_back();
    enter({Step::Op2, Operation, Value.Number}); // n1 op [E2]
    return true;
  }
  switch (Focus->Kind) {
  case Form::Contents:
  case Form::While:
    return false;
  case Form::Constant:
    become(Focus->Value);
    break;
  case Form::Binary:
    enter({Step::Op1, Focus}); // [E1] op E2
    break;
  case Form::Assign:
    enter({Step::Set1, Focus}); // l := [E]
    break;
  case Form::Sequence:
    enter({Step::Seq1, Focus}); // [C1]; C2
    break;
  case Form::If:
    enter({Step::If1, Focus}); // if [B] then C1 else C2
    break;
  }
  return true;
}

bool SmallStep::isFinal() {
  while (descend()) {
  }
  return !Focus && Context.empty();
}

/// Returns the axiom that it applied, or nothing if the phrase is stuck.
std::optional<Step> SmallStep::applyAxiom() {
  if (!Focus) {
    std::optional<Step> Axiom = applyAxiomTo(Context.back());
    if (Axiom)
      Context.pop_back();
    return Axiom;
  }
  // <while B do C, s> -> <if B then (C; while B do C) else skip, s>
  if (Focus->Kind == Form::While) {
    Focus = unfold(*Focus);
    return Step::Wh1;
  }
  // <!l, s> -> <n, s> if l is in dom(s) and s(l) = n
  auto Found = Store.find(Focus->Location);
  if (Found == Store.end())
    return std::nullopt;
  Used.condition(
      [&](raw_ostream &Out) { printContents(Out, *Focus, Found->second); });
  become(Constant::number(Found->second));
  return Step::Loc;
}

/// The axioms for a phrase whose hole holds Value.
std::optional<Step> SmallStep::applyAxiomTo(const Frame &Redex) {
  const Phrase &P = *Redex.Outer;
  switch (P.Kind) {
  // <n1 op n2, s> -> <c, s> if c = n1 op n2
  case Form::Binary: {
    std::optional<Constant> C = operate(P.Op, Redex.Left, Value.Number);
    if (!C)
      return std::nullopt;
    Used.condition([&](raw_ostream &Out) {
      printOperation(Out, *C, P.Op, Redex.Left, Value.Number);
    });
    become(std::move(*C));
    return Step::Op3;
  }
  // <l := n, s> -> <skip, s[l -> n]>
  case Form::Assign:
    Store[P.Location] = Value.Number;
    become(Constant::skip());
    return Step::Set2;
  // <skip; C, s> -> <C, s>
  case Form::Sequence:
    Focus = &P[1];
    return Step::Seq2;
  // <if true then C1 else C2, s> -> <C1, s>, and <C2, s> for false
  case Form::If:
    Focus = Value.Truth ? &P[1] : &P[2];
    return Value.Truth ? Step::If2 : Step::If3;
  default:
    llvm_unreachable("this form has no hole");
  }
}

/// Each loop is unfolded once, so that a long run takes bounded memory.
const Phrase *SmallStep::unfold(const Phrase &Loop) {
  const Phrase *&Known = Unfoldings[&Loop];
  if (!Known) {
    auto *Again = Unfolded.add({Form::Sequence, Loop.Range, {&Loop[1], &Loop}});
    auto *Skip = Unfolded.add({Form::Constant, Loop.Range});
    Known = Unfolded.add({Form::If, Loop.Range, {&Loop[0], Again, Skip}});
  }
  return Known;
}

std::optional<Diagnostic> SmallStep::step(SmallVectorImpl<StringRef> *Rules) {
  while (descend()) {
  }
  if (Rules)
    for (const Frame &Around : ArrayRef(Context).take_front(redexLevel()))
      Rules->push_back(StepRules.name(Around.Rule));
  std::optional<Step> Axiom = applyAxiom();
  if (!Axiom && Focus)
    return stuckContents(File, *Focus);
  if (!Axiom)
    return stuckOperation(File, *Context.back().Outer, Context.back().Left,
                          StepRules.name(Step::Op3));
  Used.fire(*Axiom);
  if (Rules)
    Rules->push_back(StepRules.name(*Axiom));
  return std::nullopt;
}

void SmallStep::printLevel(raw_ostream &Out, size_t Level) const {
  Tree Rebuilt;
  auto AsPhrase = [&](const Constant &C) {
    return Rebuilt.add({Form::Constant, {}, {}, C});
  };
  // The focus is copied, since the same phrase may also stand elsewhere.
  const Phrase *Whole = Focus ? Rebuilt.add(*Focus) : AsPhrase(Value);
  const Phrase *Redex = Focus ? Whole : nullptr;
  for (const Frame &Around : llvm::reverse(llvm::drop_begin(Context, Level))) {
    Phrase *Filled = Rebuilt.add(*Around.Outer);
    if (Around.Rule == Step::Op2)
      Filled->Parts[0] = AsPhrase(Constant::number(Around.Left));
    Filled->Parts[Around.hole()] = Whole;
    Whole = Filled;
    if (!Redex)
      Redex = Filled;
  }
  printPair(Out, *Whole, Store, Redex);
}

//===- The evaluation relation --------------------------------------------===//

namespace {
enum class Eval { Con, Loc, Op, Skip, Set, Seq, If1, If2, Wh1, Wh2 };
constexpr StringRef EvalNames[] = {"con", "loc", "op",  "skip", "set",
                                   "seq", "if1", "if2", "wh1",  "wh2"};
constexpr RuleSet EvalRules = {"eval", EvalNames};

class BigStep : Evaluator {
public:
  BigStep(const CheckedProgram &Source, Execution &Run, RuleLog &Log)
      : Evaluator(Run), Source(Source), Used(Log.counter(EvalRules)),
        Store(initialStore(Source.Locations, Run.Arguments,
                           Source.HasExactStore)) {}

  Outcome run() {
    if (std::optional<Constant> Value = evaluate(*Source.Root))
      printTerminal(Run.Out, *Value, Store);
    return End;
  }

private:
  std::optional<Constant> evaluate(const Phrase &P);
  void printQuestion(raw_ostream &Out, const Phrase &P) const {
    printPair(Out, P, Store);
    Out << " ⇓ ";
  }
  std::optional<Constant> applyRule(const Phrase &P);
  std::optional<Constant> evaluateContents(const Phrase &P);
  std::optional<Constant> evaluateOperation(const Phrase &P);
  std::optional<Constant> evaluateAssignment(const Phrase &P);
  std::optional<Constant> evaluateSequence(const Phrase &P);
  std::optional<Constant> evaluateIf(const Phrase &P);
  std::optional<Constant> evaluateWhile(const Phrase &P);

  const CheckedProgram &Source;
  RuleCounter Used;
  NamedIntegers Store;
};
} // namespace

std::optional<Constant> BigStep::evaluate(const Phrase &P) {
  Goal Evaluates(Used, [&](raw_ostream &Out) { printQuestion(Out, P); });
  std::optional<Constant> V = proceed() ? applyRule(P) : std::nullopt;
  if (V)
    Evaluates.prove([&](raw_ostream &Out) {
      printPair(Out, {Form::Constant, {}, {}, *V}, Store);
    });
  return V;
}

std::optional<Constant> BigStep::applyRule(const Phrase &P) {
  switch (P.Kind) {
  // <c, s> ⇓ <c, s>, and <skip, s> ⇓ <skip, s>
  case Form::Constant:
    Used.fire(P.Value.Ty == Type::Command ? Eval::Skip : Eval::Con);
    return P.Value;
  case Form::Contents:
    return evaluateContents(P);
  case Form::Binary:
    return evaluateOperation(P);
  case Form::Assign:
    return evaluateAssignment(P);
  case Form::Sequence:
    return evaluateSequence(P);
  case Form::If:
    return evaluateIf(P);
  case Form::While:
    return evaluateWhile(P);
  }
  llvm_unreachable("unknown form");
}

/// <!l, s> ⇓ <n, s> if l is in dom(s) and s(l) = n
std::optional<Constant> BigStep::evaluateContents(const Phrase &P) {
  Used.attempt(Eval::Loc);
  auto Found = Store.find(P.Location);
  if (Found == Store.end())
    return fail(stuckContents(*Source.File, P));
  Used.fire(Eval::Loc);
  Used.condition(
      [&](raw_ostream &Out) { printContents(Out, P, Found->second); });
  return Constant::number(Found->second);
}

/// E1 ⇓ n1 and E2 ⇓ n2 give E1 op E2 ⇓ c, where c is the value of n1 op n2.
std::optional<Constant> BigStep::evaluateOperation(const Phrase &P) {
  Used.attempt(Eval::Op);
  std::optional<Constant> N1 = evaluate(P[0]);
  std::optional<Constant> N2 = N1 ? evaluate(P[1]) : std::nullopt;
  if (!N2)
    return std::nullopt;
  std::optional<Constant> C = operate(P.Op, N1->Number, N2->Number);
  if (!C)
    return fail(
        stuckOperation(*Source.File, P, N1->Number, EvalRules.name(Eval::Op)));
  Used.fire(Eval::Op);
  Used.condition([&](raw_ostream &Out) {
    printOperation(Out, *C, P.Op, N1->Number, N2->Number);
  });
  return C;
}

/// <E, s> ⇓ <n, s'> gives <l := E, s> ⇓ <skip, s'[l -> n]>.
std::optional<Constant> BigStep::evaluateAssignment(const Phrase &P) {
  Used.attempt(Eval::Set);
  std::optional<Constant> N = evaluate(P[0]);
  if (!N)
    return std::nullopt;
  Used.fire(Eval::Set);
  Store[P.Location] = N->Number;
  return Constant::skip();
}

/// C1 ⇓ skip and C2 ⇓ skip give C1; C2 ⇓ skip.
std::optional<Constant> BigStep::evaluateSequence(const Phrase &P) {
  Used.fire(Eval::Seq);
  return evaluate(P[0]) ? evaluate(P[1]) : std::nullopt;
}

/// B ⇓ true and C1 ⇓ skip, or B ⇓ false and C2 ⇓ skip, give
/// if B then C1 else C2 ⇓ skip.
std::optional<Constant> BigStep::evaluateIf(const Phrase &P) {
  std::optional<Constant> B = evaluate(P[0]);
  if (!B)
    return std::nullopt;
  Used.fire(B->Truth ? Eval::If1 : Eval::If2);
  return evaluate(B->Truth ? P[1] : P[2]);
}

/// B ⇓ true, C ⇓ skip and while B do C ⇓ skip, or B ⇓ false alone, give
/// while B do C ⇓ skip. The last premise of (wh1) is the next time round.
std::optional<Constant> BigStep::evaluateWhile(const Phrase &P) {
  while (std::optional<Constant> B = evaluate(P[0])) {
    Used.fire(B->Truth ? Eval::Wh1 : Eval::Wh2);
    if (!B->Truth)
      return Constant::skip();
    if (!evaluate(P[1]) || !proceed())
      break;
    Used.lastPremise([&](raw_ostream &Out) { printQuestion(Out, P); });
  }
  return std::nullopt;
}

std::vector<Oracle> oracles(const CheckedProgram &Source) {
  auto Start = [&Source](Execution &Run, RuleLog &Log) {
    return std::make_unique<SmallStep>(Source, Run, Log);
  };
  auto Evaluate = [&Source](Execution &Run, RuleLog &Log) {
    return BigStep(Source, Run, Log).run();
  };
  return {{"small-step", Start, nullptr}, {"big-step", nullptr, Evaluate}};
}

} // namespace lockstep::lc
