// The Definition's rules are big-step. Here the premises that are yet to be
// derived wait on a stack, so that recursion can go deep, and a rule's last
// premise replaces it, so that a loop takes no room.
//
// Patterns are tried one after another, types are never looked at, and a
// functor's body is evaluated afresh at each application.

#include "Rules/Rules.h"

#include "Rules/BasicValues.h"
#include "lockstep/Frontend/Conversation.h"

namespace lockstep::sml {

using core::Declaration;
using core::Expression;
using core::Fault;
using core::Pattern;
using rules::Value;

namespace {

enum class Rule {
#define RULE(Name, Text) Name,
#include "Rules/Rules.def"
};

constexpr StringRef RuleNames[] = {
#define RULE(Name, Text) Text,
#include "Rules/Rules.def"
};

constexpr RuleSet EvaluationRules = {"eval", RuleNames};

constexpr size_t MostTasks = size_t{1} << 25;

/// What is left to do once the phrase at hand has a value.
struct Task {
  enum class Form : uint8_t {
    Parts,        ///< Of an expression, from Index on.
    Handler,      ///< Of an expression, at which Index operands were waiting.
    LibraryCall,  ///< An expression, which is the place of what is raised.
    Declarations, ///< From Index on.
    Binding,      ///< A declaration, whose pattern takes the value.
    Results,      ///< Of a functor's application, whose frame is an operand.
    Body,         ///< An expression.
  };

  Form Kind;
  uint32_t Index;
  const void *Phrase;
  rules::Object *Frame;

  template <typename Node> const Node &as() const {
    return *static_cast<const Node *>(Phrase);
  }
};

class Evaluator final : public Evaluation {
public:
  Evaluator(const core::Program &Checked, Execution &Run, RuleLog &Log,
            const std::atomic<bool> *IsInterrupted)
      : Checked(Checked), Run(Run), IsInterrupted(IsInterrupted),
        Used(Log.counter(EvaluationRules)),
        Basic(Memory, Run, Checked.DefaultInt->Bits) {}

  Evaluation::Answer proceed(size_t First) override;
  Evaluation::Answer call(Value Function, Value Argument) override;
  Value valueOf(const core::Variable *Binder) const override {
    return slot(Binder);
  }

private:
  void push(Task::Form Kind, const void *Phrase, size_t Index = 0) {
    Tasks.push_back({Kind, static_cast<uint32_t>(Index), Phrase, Frame.Heap});
  }
  Value createFrame(Value Outer, size_t Slots);
  Value &slot(const core::Variable *Binder, Value Innermost) const;
  Value &slot(const core::Variable *Binder) const {
    return slot(Binder, Frame);
  }
  void use(Rule Which) {
    if (HasLeftLibrary)
      Used.count(Which);
  }

  void evaluate(const Expression &Phrase);
  Value evaluateConstant(const core::Constant &Literal);
  void evaluateParts(const Expression &Phrase, size_t Done);
  void conclude(const Expression &Phrase, ArrayRef<Value> Parts);
  Value makeRecord(const Expression &Phrase, ArrayRef<Value> Parts);
  Value makeList(ArrayRef<Value> Elements);
  void apply(Value Function, Value Argument);
  void applyBasic(const Expression &Mention, Value Argument);
  bool tryRules(const Expression &Match, Value Subject);
  void applyRules(const Expression &Match, Value Subject);
  bool matches(const Pattern &Left, Value Subject);
  bool matchesRecord(const Pattern &Left, Value Subject);
  void raise(Value Packet, const Location *Where);
  void raise(Fault Which, const Location &Where);
  void declare(const Declaration &Phrase);
  void applyFunctor(const core::Application &Call);
  void resume(const Task &Waiting);
  void collect();
  Evaluation::Answer run(const std::atomic<bool> *Stop);

  const core::Program &Checked;
  Execution &Run;
  const std::atomic<bool> *IsInterrupted;
  RuleCounter Used;
  rules::Heap Memory;
  rules::BasicValues Basic;
  std::optional<Outcome> End;
  /// The declarations of the Basis use no fuel, and their rules are not
  /// counted.
  bool HasLeftLibrary = false;

  /// The expression to evaluate; or null, to give Result to the last task.
  const Expression *Next = nullptr;
  Value Result;
  Value Frame;
  Value Globals;
  std::vector<Task> Tasks;
  std::vector<Value> Operands;

  Symbol Ref = intern("ref");
  Symbol Nil = intern("nil");
  Symbol Cons = intern("::");
  Symbol PairLabels[2] = {tupleLabel(0), tupleLabel(1)};
};

} // namespace

Value Evaluator::createFrame(Value Outer, size_t Slots) {
  Value Fresh = Memory.allocate(Value::Form::Frame, nullptr, 2 + Slots);
  Fresh[0] = Outer;
  Fresh[1].Number = Outer.isObject() ? Outer[1].Number + 1 : 0;
  return Fresh;
}

Value &Evaluator::slot(const core::Variable *Binder, Value Innermost) const {
  Value Owner = Binder->Depth == 0 ? Globals : Innermost;
  while (Owner[1].Number != Binder->Depth)
    Owner = Owner[0];
  return Owner[2 + Binder->Slot];
}

//===- Expressions --------------------------------------------------------===//

Value Evaluator::evaluateConstant(const core::Constant &Literal) {
  const TypeName &Ty = *Literal.Ty->solved()->Name;
  switch (Ty.Kind) {
  case Builtin::Int:
    return Memory.integer(Ty.Bits, Literal.Source->Number);
  case Builtin::Word:
  case Builtin::Char:
    return rules::makeWord(Ty.Bits, Literal.Source->Number.lowBits());
  case Builtin::Real:
    return rules::makeReal(Ty.Bits, Literal.Real);
  default:
    return Memory.string(Literal.Source->Text);
  }
}

void Evaluator::evaluate(const Expression &Phrase) {
  switch (Phrase.Kind) {
    using enum Expression::Form;
  case Constant:
    use(Rule::Constant);
    Result = evaluateConstant(*Phrase.Literal);
    return;
  case Variable:
    use(Rule::Identifier);
    Result = slot(Phrase.Binder);
    return;
  case Primitive:
    use(Rule::Identifier);
    Result = makeStatic(Value::Form::Primitive, &Phrase);
    return;
  case Constructor:
    use(Rule::Identifier);
    Result = makeStatic(Value::Form::Constructor, Phrase.Which->Name);
    return;
  case Exception:
    // With no argument yet, this is also the function that adds one.
    use(Rule::Identifier);
    Result =
        Memory.make(Value::Form::Packet, nullptr, {slot(Phrase.Binder), {}});
    return;
  case Fn:
    use(Rule::Fn);
    Result = Memory.make(Value::Form::Closure, &Phrase, Frame);
    return;
  case Let:
    use(Rule::Let);
    push(Task::Form::Body, Phrase.Parts[0]);
    return push(Task::Form::Declarations, &Phrase.Locals);
  case Handle:
    push(Task::Form::Handler, &Phrase, Operands.size());
    Next = Phrase.Parts[0];
    return;
  default:
    return evaluateParts(Phrase, 0);
  }
}

/// From left to right. The values of those that are \p Done are operands.
void Evaluator::evaluateParts(const Expression &Phrase, size_t Done) {
  size_t Needed = Phrase.Kind == Expression::Form::If ? 1 : Phrase.Parts.size();
  if (Done < Needed) {
    push(Task::Form::Parts, &Phrase, Done + 1);
    Next = Phrase.Parts[Done];
    return;
  }
  SmallVector<Value, 4> Parts(ArrayRef(Operands).take_back(Done));
  Operands.resize(Operands.size() - Done);
  conclude(Phrase, Parts);
}

Value Evaluator::makeRecord(const Expression &Phrase, ArrayRef<Value> Parts) {
  if (Parts.empty())
    return Basic.unit();
  Value Record =
      Memory.allocate(Value::Form::Record, Phrase.Labels.data(), Parts.size());
  for (auto [Index, Part] : llvm::enumerate(Parts))
    Record[Phrase.positionOf(Index)] = Part;
  return Record;
}

static Value fieldOf(Value Record, Symbol Label) {
  return Record[findLabel({Record.info<Symbol>(), Record.fields().size()},
                          Label)];
}

Value Evaluator::makeList(ArrayRef<Value> Elements) {
  Value List = makeStatic(Value::Form::Constructor, Nil);
  for (Value Each : llvm::reverse(Elements))
    List =
        Memory.make(Value::Form::Constructed, Cons,
                    Memory.make(Value::Form::Record, PairLabels, {Each, List}));
  return List;
}

void Evaluator::conclude(const Expression &Phrase, ArrayRef<Value> Parts) {
  switch (Phrase.Kind) {
    using enum Expression::Form;
  case Record:
    use(Rule::Record);
    Result = makeRecord(Phrase, Parts);
    return;
  case List:
    use(Rule::List);
    Result = makeList(Parts);
    return;
  case Select:
    use(Rule::Select);
    Result = fieldOf(Parts[0], Phrase.Labels[0]);
    return;
  case Apply:
    if (Phrase.CallsLibrary)
      push(Task::Form::LibraryCall, &Phrase);
    return apply(Parts[0], Parts[1]);
  case If:
    use(Rule::If);
    Next = Phrase.Parts[Basic.isTrue(Parts[0]) ? 1 : 2];
    return;
  case Case:
    use(Rule::Case);
    return applyRules(Phrase, Parts[0]);
  case Raise:
    use(Rule::Raise);
    return raise(Parts[0], &Phrase.Where);
  default:
    llvm_unreachable("the other expressions have no parts to wait for");
  }
}

void Evaluator::applyBasic(const Expression &Mention, Value Argument) {
  rules::Applied Answer = Basic.apply(Mention.Operator, Argument);
  if (const auto *Returned = std::get_if<Value>(&Answer))
    Result = *Returned;
  else if (const auto *Raised = std::get_if<Fault>(&Answer))
    raise(*Raised, Mention.Where);
  else
    End = std::get<Outcome>(Answer);
}

void Evaluator::apply(Value Function, Value Argument) {
  switch (Function.Kind) {
    using enum Value::Form;
  case Constructor: {
    bool IsRef = Function.Static == Ref;
    use(IsRef ? Rule::ApplyRef : Rule::ApplyConstructor);
    Result =
        Memory.make(IsRef ? Reference : Constructed, Function.Static, Argument);
    return;
  }
  case Packet:
    use(Rule::ApplyException);
    Result = Memory.make(Packet, nullptr, {Function[0], Argument});
    return;
  case Primitive:
    use(Rule::ApplyBasic);
    return applyBasic(*Function.info<Expression>(), Argument);
  case Closure:
    use(Rule::ApplyClosure);
    this->Frame =
        createFrame(Function[0], Function.info<Expression>()->FrameSize);
    return applyRules(*Function.info<Expression>(), Argument);
  default:
    llvm_unreachable("a well-typed program applies only functions");
  }
}

//===- Matches and patterns -----------------------------------------------===//

/// Goes on with the first rule that takes \p Subject, or returns false.
bool Evaluator::tryRules(const Expression &Match, Value Subject) {
  for (auto [Left, Right] : Match.Rules) {
    if (matches(*Left, Subject)) {
      use(Rule::RuleMatches);
      Next = Right;
      return true;
    }
    use(Rule::RuleFails);
  }
  return false;
}

void Evaluator::applyRules(const Expression &Match, Value Subject) {
  if (tryRules(Match, Subject))
    return;
  use(Rule::ApplyFails);
  raise(Fault::Match, Match.Where);
}

bool Evaluator::matchesRecord(const Pattern &Left, Value Subject) {
  for (auto [Index, Part] : llvm::enumerate(Left.Parts))
    if (!matches(*Part, Left.IsFlexible ? fieldOf(Subject, Left.Labels[Index])
                                        : Subject[Index]))
      return false;
  return true;
}

/// Binds the pattern's variables as it goes.
bool Evaluator::matches(const Pattern &Left, Value Subject) {
  auto RestMatches = [&](size_t Field) {
    return Left.Parts.empty() || matches(*Left.Parts[0], Subject[Field]);
  };
  switch (Left.Kind) {
    using enum Pattern::Form;
  case Wildcard:
    use(Rule::PatternWildcard);
    return true;
  case Constant:
    use(Rule::PatternConstant);
    return areEqual(evaluateConstant(*Left.Literal), Subject);
  case Variable:
    use(Left.Parts.empty() ? Rule::PatternVariable : Rule::PatternLayered);
    slot(Left.Binder) = Subject;
    return Left.Parts.empty() || matches(*Left.Parts[0], Subject);
  case Record:
    use(Rule::PatternRecord);
    return matchesRecord(Left, Subject);
  case Constructor:
    use(Rule::PatternConstructor);
    return Subject.info<Spelling>() == Left.Which->Name && RestMatches(0);
  case Exception:
    use(Rule::PatternException);
    return Subject[0].Heap == slot(Left.Binder).Heap && RestMatches(1);
  case Reference:
    use(Rule::PatternRef);
    return RestMatches(0);
  }
  llvm_unreachable("a pattern has one of those forms");
}

//===- Exceptions ---------------------------------------------------------===//

/// The exception convention: every rule but those for `handle` passes a packet
/// on.
void Evaluator::raise(Value Packet, const Location *Where) {
  Packet = Memory.make(Value::Form::Packet, Where, Packet.fields());
  while (!Tasks.empty()) {
    Task Last = Tasks.back();
    Tasks.pop_back();
    if (Last.Kind == Task::Form::LibraryCall)
      Packet.Heap->Info = &Last.as<Expression>().Parts[0]->Where;
    if (Last.Kind != Task::Form::Handler)
      continue;
    Frame.Heap = Last.Frame;
    Operands.resize(Last.Index);
    bool IsHandled = tryRules(Last.as<Expression>(), Packet);
    use(IsHandled ? Rule::HandleMatches : Rule::HandleFails);
    if (IsHandled)
      return;
  }
  if (Value Function = std::exchange(Basic.LastResort, {}); Function.isObject())
    return apply(Function, Packet);
  Result = Packet;
  End = {ExitStatus::Rejected,
         Diagnostic::error("uncaught exception " +
                           Packet[0].info<Spelling>()->Text)};
}

void Evaluator::raise(Fault Which, const Location &Where) {
  Value Name = slot(Checked.Faults[static_cast<size_t>(Which)]);
  raise(Memory.make(Value::Form::Packet, nullptr, {Name, {}}), &Where);
}

//===- Declarations -------------------------------------------------------===//

void Evaluator::applyFunctor(const core::Application &Call) {
  Value Inner = createFrame(Globals, Call.Applied->FrameSize);
  for (auto [Formal, Actual] : Call.Arguments)
    slot(Formal, Inner) = slot(Actual);
  push(Task::Form::Results, &Call);
  Operands.push_back(Frame = Inner);
  push(Task::Form::Declarations, &Call.Applied->Body);
}

void Evaluator::declare(const Declaration &Phrase) {
  HasLeftLibrary |= !Phrase.IsLibrary && Tasks.size() == 1;
  switch (Phrase.Kind) {
  case Declaration::Form::Value:
    push(Task::Form::Binding, &Phrase);
    Next = Phrase.Values[0];
    return;
  case Declaration::Form::Recursive:
    use(Rule::ValRec);
    for (auto [Binder, Function] :
         llvm::zip_equal(Phrase.Binders, Phrase.Values))
      slot(Binder) = Memory.make(Value::Form::Closure, Function, Frame);
    return;
  case Declaration::Form::Exception:
    use(Rule::Exception);
    slot(Phrase.Binders[0]) =
        Memory.allocate(Value::Form::ExceptionName, Phrase.Binders[0]->Name, 0);
    return;
  case Declaration::Form::Types:
    return;
  case Declaration::Form::Application:
    use(Rule::ApplyFunctor);
    return applyFunctor(*Phrase.Instance);
  }
}

void Evaluator::resume(const Task &Waiting) {
  Frame.Heap = Waiting.Frame;
  switch (Waiting.Kind) {
    using enum Task::Form;
  case Parts:
    Operands.push_back(Result);
    return evaluateParts(Waiting.as<Expression>(), Waiting.Index);
  case Handler:
    return use(Rule::HandleValue);
  case LibraryCall:
    return;
  case Declarations:
    if (Waiting.Index == Waiting.as<core::Declarations>().size())
      return;
    push(Declarations, Waiting.Phrase, Waiting.Index + 1);
    return declare(*Waiting.as<core::Declarations>()[Waiting.Index]);
  case Binding:
    if (matches(*Waiting.as<Declaration>().Left, Result))
      return use(Rule::Val);
    use(Rule::ValFails);
    return raise(Fault::Bind, Waiting.as<Declaration>().Where);
  case Results:
    for (auto [Inner, Outer] : Waiting.as<core::Application>().Results)
      slot(Outer) = slot(Inner, Operands.back());
    return Operands.pop_back();
  case Body:
    Next = &Waiting.as<Expression>();
    return;
  }
}

void Evaluator::collect() {
  for (Value Root : {Result, Frame, Globals, Basic.LastResort})
    Memory.mark(Root);
  for (Value Each : Operands)
    Memory.mark(Each);
  for (const Task &Each : Tasks)
    Memory.mark({.Kind = Value::Form::Frame, .Heap = Each.Frame});
  if (!Memory.sweep())
    End = {ExitStatus::Limit, Diagnostic::error("out of memory")};
}

Evaluation::Answer Evaluator::run(const std::atomic<bool> *Stop) {
  while (!End && (Next || !Tasks.empty())) {
    if (Stop && *Stop) {
      End = interruption();
    } else if (Memory.wantsCollection()) {
      collect();
    } else if (Tasks.size() > MostTasks) {
      End = Outcome::outOfStack();
    } else if (!Next) {
      Task Waiting = Tasks.back();
      Tasks.pop_back();
      resume(Waiting);
    } else if (HasLeftLibrary && !Run.Steps.spend()) {
      End = Outcome::outOfFuel(Run.Steps);
    } else {
      evaluate(*std::exchange(Next, nullptr));
    }
  }
  bool HasResult = !End || End->Status == ExitStatus::Rejected;
  Next = nullptr;
  Tasks.clear();
  Operands.clear();
  return {std::exchange(End, std::nullopt), HasResult ? Result : Value(),
          Basic.hasExited()};
}

Evaluation::Answer Evaluator::proceed(size_t First) {
  Frame = createFrame(Value(), Checked.FrameSize);
  if (Globals.isObject())
    std::ranges::copy(Globals.fields(), Frame.fields().begin());
  Globals = Frame;
  push(Task::Form::Declarations, &Checked.Body, First);
  return run(IsInterrupted);
}

Evaluation::Answer Evaluator::call(Value Function, Value Argument) {
  Run.Steps = Fuel();
  apply(Function, Argument);
  return run(/*Stop=*/nullptr);
}

std::unique_ptr<Evaluation>
beginEvaluation(const core::Program &Checked, Execution &Run, RuleLog &Log,
                const std::atomic<bool> *IsInterrupted) {
  return std::make_unique<Evaluator>(Checked, Run, Log, IsInterrupted);
}

} // namespace lockstep::sml
