// The transition system of chapters 3, 5 and 7, whose judgement is
// ρ ⊢ <phrase, σ> -> <phrase', σ'>.
//
// The phrase is kept as a focus inside a stack of congruences, so the search
// for the next step starts where the last was made. ρ is the sum of the
// environments that those congruences add.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_STEPPER_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_STEPPER_H

#include "Checker.h"
#include "Store.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::plotkin {

enum class Step {
#define STEP_RULE(Name, Text) Name,
#include "Rules.def"
};

/// True for what an expression, an actual or a declaration evaluates to.
bool isValue(const Term &T);

/// True for a phrase that has no transition: a value, termination or `error`.
inline bool isTerminal(const Term &T) {
  return isValue(T) || T.is(TermKind::Finished) || T.is(TermKind::Error);
}

class Stepper : public Machine {
public:
  Stepper(const CheckedProgram &Source, Execution &Run, RuleLog &Log);

  // Stepper.cpp
  bool isFinal() override;
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  bool isCutShort() const override { return Limit.has_value(); }

  // Configuration.cpp
  void printConfiguration(raw_ostream &Out) const override {
    printLevel(Out, 0);
  }
  void printResult(raw_ostream &Out) const override;
  size_t redexLevel() const override { return Context.size(); }
  void printLevel(raw_ostream &Out, size_t Level) const override;
  void printAssumptions(raw_ostream &Out, size_t Level) const override;

  // Interleaving.cpp
  size_t countChoices() override;
  void choose(size_t Choice) override;
  std::unique_ptr<Machine> clone() const override {
    return std::make_unique<Stepper>(*this);
  }
  void printKey(raw_ostream &Out) const override;

private:
  /// A phrase steps by Rule when its part at Hole does.
  struct Congruence {
    Step Rule;
    unsigned Hole;
  };

  struct Frame : Congruence {
    TermRef Outer; ///< With null in its hole.
    /// The identifiers that the innermost `rec` around the hole is defining.
    const Term *Recursive = nullptr;
    bool HasStepped = false;

    /// What it adds to ρ, or null.
    const Term *environment() const;
    bool isParallel() const {
      return Rule == Step::Parallel1 || Rule == Step::Parallel2;
    }
  };

  /// The result is null if the run was cut short.
  struct Transition {
    Step Rule;
    TermRef Result;
  };

  // Rules.cpp: expressions.
  std::optional<Congruence> congruenceFor(const Term &T) const;
  std::optional<Congruence> congruenceForOperation(const Term &T) const;
  Transition applyAxiom(const Term &T);
  Transition applyOperation(const Term &T);
  Transition applyDisjunction(const Term &T);
  Transition applyIdentifier(const Term &T, const TermRef &Denoted);
  Transition applyCall(const Term &T);
  TermRef lookUp(const Term &Identifier);
  TermRef closeOver(const Term &Abstraction);
  TermRef fail(const Term &At, const Twine &Message);

  // CommandRules.cpp
  std::optional<Congruence> congruenceForCommand(const Term &T) const;
  Transition applyCommand();
  Transition concludeCommand(const Term &T);
  Transition applyAssignment(const Term &T);
  Transition applyFor(const Term &T);
  Transition applyRead(const Term &T);
  Transition afterTermination(const Term &T);
  static Step premiseErrorRule(const Term &Command);
  void copyOut(ArrayRef<Formal> Form);

  // DeclarationRules.cpp
  static std::optional<Congruence> congruenceForDeclaration(const Term &T);
  Transition applyDeclaration(const Term &T);
  TermRef bindFormals(const Term &Simple);
  TermRef joinEnvironments();
  TermRef unwind(const Term &Rec);
  void makePending(Term &Rec);
  void publish(const Term &Sequence, bool HasValues);

  // Stepper.cpp
  void enter(Congruence Inside);
  void leave();
  void descend();
  bool advance(SmallVectorImpl<Step> *Chain);
  void conclude(Transition Made, SmallVectorImpl<Step> *Chain);
  bool advanceWithGoals(size_t Level, SmallVectorImpl<Step> &Chain);
  bool evaluatePremise(unsigned Hole);
  TermRef denotation(StringRef Name) const;

  // Configuration.cpp
  TermRef rebuild(size_t Level, TermRef Innermost) const;
  SmallVector<const Term *> roots() const;

  // Interleaving.cpp
  bool isParallelOr(const Term &T) const;
  static std::optional<Congruence> congruenceForParallel(const Term &T);
  size_t outermostChoice() const;
  void takeTurns();
  bool findRedex(function_ref<bool()> IsWanted);

  const CheckedProgram &Source;
  Execution &Run;
  RuleCounter Used;

  std::vector<Frame> Context;
  TermRef Focus;
  /// The focus is the next redex, or the whole phrase is terminal.
  bool IsSettled = false;
  /// The termination or `error` that the last step passed outwards.
  TermRef Residue;
  /// The frames below this level wait for a premise of the form e ->* con.
  size_t Floor = 0;

  /// The bindings of the free identifiers.
  TermRef Globals;
  /// For each interned name, what it denotes in ρ, after what that hides.
  llvm::DenseMap<const char *, SmallVector<Term *, 2>> Environment;
  Store Sigma;

  std::optional<Diagnostic> Limit;
  /// Owns the messages of Error terms.
  std::shared_ptr<llvm::StringSet<>> Messages =
      std::make_shared<llvm::StringSet<>>();

  /// Steps left until the parallel `or`s turn to their other operands.
  size_t TimeSlice = 0;
  /// A search makes the choices. Each step of a premise is then a transition,
  /// since it may be one of several.
  bool IsSearching = false;
};

} // namespace lockstep::plotkin

#endif
