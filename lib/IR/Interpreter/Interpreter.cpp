// A register machine. Calls use its own stack, never the compiler's.

#include "lockstep/IR/Interpreter.h"

#include "Arithmetic.h"
#include "Routine.h"
#include "World.h"
#include "lockstep/IR/Verifier.h"

#include "llvm/ADT/MapVector.h"

namespace lockstep::ir {

static constexpr size_t MostFrames = size_t{1} << 24;
static constexpr size_t MostRegisters = size_t{1} << 28;

namespace {
/// A step that returns null has ended the run, and set End.
class Interpreter {
public:
  Interpreter(const Module &M, Execution &Run)
      : M(M), Run(Run), Outside(M, Run), Code(prepare(M, Memory)) {}

  Outcome run();

private:
  struct Frame {
    const Step *Call;
    size_t Base;
  };

  Datum get(Slot From) const {
    return From < 0 ? Code.Statics[~From] : Stack[Base + From];
  }
  void set(Slot To, Datum Contents) { Stack[Base + To] = Contents; }
  Datum operand(const Step &Now, size_t Index) const {
    return get(Now.Operands[Index]);
  }
  Object *object(const Step &Now, size_t Index = 0) const {
    return operand(Now, Index).asObject();
  }
  const Step *yield(const Step &Now, Datum Result) {
    set(Now.Results.front(), Result);
    return &Now + 1;
  }
  void pickUp(ArrayRef<Slot> From);
  void putDown(ArrayRef<Slot> To);
  Object *pack(ArrayRef<Slot> Fields, uint32_t Tag = 0);

  const Step *prepareAndExecute(const Step &Now);
  const Step *execute(const Step &Now);
  const Step *executeData(const Step &Now);
  const Step *executeArray(const Step &Now);
  const Step *accessElement(const Step &Now);
  const Step *copyElements(const Step &Now);
  const Step *executeException(const Step &Now);
  const Step *callService(const Step &Now);
  const Step *executeWorld(const Step &Now);
  const Step *executeArithmetic(const Step &Now);
  const Step *define(const Step &Now);
  const Step *follow(const Step &Now, size_t Which);
  const Step *call(const Step &Now);
  const Step *enter(const Routine &Callee);
  const Step *leave();
  const Step *returnFrom(const Step &Now);
  const Step *raise(Object *Exception);
  StringRef nameOf(Object *Exception) const;

  const Step *stop(Outcome How);
  const Step *fail(const Step &Now, const Twine &Message);
  const Step *fault(const Step &Now, StringRef Message);
  const Step *runOutOfMemory() {
    return stop({ExitStatus::Limit, Diagnostic::error("out of memory")});
  }

  const Module &M;
  Execution &Run;
  World Outside;
  Heap Memory;
  Image Code;
  Outcome End;

  /// The registers of every call; the current one has [Base, Top). Above Top
  /// lie stale values, which a collection drops so that none ever dangles.
  SmallVector<Datum, 0> Stack;
  size_t Base = 0;
  size_t Top = 0;
  SmallVector<Frame, 0> Frames;
  /// Values on their way, so that a parallel move overwrites none too early.
  SmallVector<Datum> Moving;
  /// The `tag.new` instructions that have run, numbered for Object::Tag.
  llvm::MapVector<const Instruction *, uint32_t> TagSites;
  /// What `on_uncaught` was given.
  Datum LastResort;
  /// How the run ends, once an exception has gone uncaught.
  std::optional<Outcome> Uncaught;
};
} // namespace

/// A constructor without fields is its own number.
static uint32_t constructorOf(Datum Sum) {
  return Sum.isSmall() ? Sum.asSmall() : Sum.asObject()->Tag;
}

const Step *Interpreter::stop(Outcome How) {
  End = std::move(How);
  return nullptr;
}

const Step *Interpreter::fail(const Step &Now, const Twine &Message) {
  return stop(
      Outcome::dynamicError(Diagnostic::error(Now.Source->Where, Message)));
}

const Step *Interpreter::fault(const Step &Now, StringRef Message) {
  Violation Broken{Message.str(), nullptr, Now.Source};
  for (const Routine &Each : Code.Routines)
    for (const Step &Candidate : Each.Steps)
      if (&Candidate == &Now)
        Broken.Fn = Each.Source;
  return stop({ExitStatus::Bug,
               Diagnostic::error("the IR goes wrong " + Broken.describe(M))});
}

void Interpreter::pickUp(ArrayRef<Slot> From) {
  for (Slot Each : From)
    Moving.push_back(get(Each));
}

void Interpreter::putDown(ArrayRef<Slot> To) {
  for (size_t Index = 0; Index < Moving.size(); ++Index)
    set(To[Index], Moving[Index]);
  Moving.clear();
}

Object *Interpreter::pack(ArrayRef<Slot> Fields, uint32_t Tag) {
  Object *Fresh = Memory.allocate(Fields.size(), Tag);
  for (size_t Index = 0; Index < Fields.size(); ++Index)
    Fresh->fields()[Index] = get(Fields[Index]);
  return Fresh;
}

/// The closures exist before any is filled in, because they hold one another.
const Step *Interpreter::define(const Step &Now) {
  for (auto [Name, Each] : llvm::zip_equal(Now.Results, Now.Captures))
    set(Name, Memory.allocate(Each.Variables.size(), Each.Routine));
  for (auto [Name, Each] : llvm::zip_equal(Now.Results, Now.Captures))
    for (size_t Index = 0; Index < Each.Variables.size(); ++Index)
      get(Name).asObject()->fields()[Index] = get(Each.Variables[Index]);
  return &Now + 1;
}

const Step *Interpreter::follow(const Step &Now, size_t Which) {
  const Transfer &Taken = Now.Edges[Which];
  pickUp(Taken.Args);
  putDown(Taken.Params);
  return &Now + Taken.Distance;
}

const Step *Interpreter::enter(const Routine &Callee) {
  Top = Base + Callee.Registers;
  if (Top > MostRegisters || Frames.size() > MostFrames)
    return stop(Outcome::outOfStack());
  if (Stack.size() < Top)
    Stack.resize(Top);
  putDown(Callee.Params);
  return Callee.Steps.data();
}

const Step *Interpreter::call(const Step &Now) {
  Object *Callee = object(Now);
  for (Datum Held : Callee->fields())
    Moving.push_back(Held);
  pickUp(ArrayRef(Now.Operands).drop_front());
  if (Now.Op != Opcode::TailCall)
    Frames.push_back({&Now, std::exchange(Base, Top)});
  return enter(Code.Routines[Callee->Tag]);
}

/// Returns the call that is waiting.
const Step *Interpreter::leave() {
  Frame Caller = Frames.pop_back_val();
  Top = std::exchange(Base, Caller.Base);
  return Caller.Call;
}

const Step *Interpreter::returnFrom(const Step &Now) {
  if (Frames.empty())
    return stop(Uncaught.value_or(Outcome()));
  pickUp(Now.Operands);
  const Step *Call = leave();
  putDown(Call->Results);
  return Call->Op == Opcode::Try ? follow(*Call, 0) : Call + 1;
}

StringRef Interpreter::nameOf(Object *Exception) const {
  uint32_t Site = Exception->fields()[0].asObject()->Tag;
  return TagSites.begin()[Site].first->Text;
}

const Step *Interpreter::raise(Object *Exception) {
  while (!Frames.empty()) {
    const Step *Call = leave();
    if (Call->Op == Opcode::Try) {
      set(Call->Results.back(), Exception);
      return follow(*Call, 1);
    }
  }
  if (Uncaught)
    return stop(*Uncaught);
  Uncaught = {ExitStatus::Rejected,
              Diagnostic::error("uncaught exception " + nameOf(Exception))};
  if (LastResort.isUndefined())
    return stop(*Uncaught);
  llvm::append_range(Moving, LastResort.asObject()->fields());
  Moving.push_back(Exception);
  return enter(Code.Routines[LastResort.asObject()->Tag]);
}

const Step *Interpreter::executeData(const Step &Now) {
  const Instruction &Inst = *Now.Source;
  switch (Now.Op) {
  case Opcode::Construct:
  case Opcode::ConstructOpen:
    if (Now.Operands.empty())
      return yield(Now, Datum::small(Inst.Constructor));
    return yield(Now, pack(Now.Operands, Inst.Constructor));
  case Opcode::Payload:
  case Opcode::FieldGet:
  case Opcode::FieldSet:
    if (constructorOf(operand(Now, 0)) != Inst.Constructor)
      return fault(Now, "the value has another constructor");
    if (Now.Op != Opcode::FieldSet)
      return yield(Now, object(Now)->fields()[Inst.Index]);
    object(Now)->fields()[Inst.Index] = operand(Now, 1);
    return &Now + 1;
  case Opcode::Fill:
    if (constructorOf(operand(Now, 0)) != Inst.Constructor ||
        !object(Now)->fields()[Inst.Index].isUndefined())
      return fault(Now, "the value has no such hole");
    object(Now)->fields()[Inst.Index] = operand(Now, 1);
    return &Now + 1;
  case Opcode::Project:
    return yield(Now, object(Now)->fields()[Inst.Index]);
  case Opcode::Closure:
    return yield(Now,
                 pack(ArrayRef(Now.Operands).drop_front(), object(Now)->Tag));
  case Opcode::RefGet:
    return yield(Now, object(Now)->fields()[0]);
  case Opcode::RefSet:
    object(Now)->fields()[0] = operand(Now, 1);
    return &Now + 1;
  case Opcode::Same:
    return yield(Now, Datum::small(operand(Now, 0) == operand(Now, 1)));
  case Opcode::Tuple:
  case Opcode::RefNew:
  case Opcode::ExnNew:
    return yield(Now, pack(Now.Operands));
  default:
    return executeArray(Now);
  }
}

const Step *Interpreter::accessElement(const Step &Now) {
  uint64_t Index = operand(Now, 1).asBits();
  if (Index >= object(Now)->Size)
    return Now.Source->canFail() ? fail(Now, "index out of bounds")
                                 : fault(Now, "the index is out of bounds");
  if (!Now.Results.empty())
    return yield(Now, object(Now)->fields()[Index]);
  if (object(Now)->Tag)
    return fault(Now, "it stores into a constant");
  object(Now)->fields()[Index] = operand(Now, 2);
  return &Now + 1;
}

const Step *Interpreter::copyElements(const Step &Now) {
  auto Part = [&](size_t Array) {
    llvm::MutableArrayRef<Datum> Elements = object(Now, Array)->fields();
    return host::partOf<Datum>({Elements.data(), Elements.size()},
                               operand(Now, Array + 1).asBits(),
                               operand(Now, 4).asBits());
  };
  auto To = Part(0);
  auto From = Part(2);
  if (!To || !From)
    return fault(Now, "the index is out of bounds");
  if (object(Now)->Tag && !To->empty())
    return fault(Now, "it stores into a constant");
  std::memmove(To->data(), From->data(), From->size_bytes());
  return &Now + 1;
}

const Step *Interpreter::executeArray(const Step &Now) {
  switch (Now.Op) {
  case Opcode::ArrayNew: {
    uint64_t Length = operand(Now, 0).asBits();
    if (Length > Heap::Capacity / sizeof(Datum))
      return runOutOfMemory();
    return yield(Now, Memory.allocate(Length, 0, operand(Now, 1)));
  }
  case Opcode::ArrayLength:
    return yield(Now, Datum::small(object(Now)->Size));
  case Opcode::ArrayGet:
  case Opcode::ArraySet:
  case Opcode::ArrayLoad:
  case Opcode::ArrayStore:
    return accessElement(Now);
  case Opcode::ArrayCopy:
    return copyElements(Now);
  case Opcode::ArrayCompare: {
    std::string Left = object(Now, 0)->text();
    return yield(Now,
                 Datum::small(StringRef(Left).compare(object(Now, 1)->text())));
  }
  default:
    return executeException(Now);
  }
}

/// An exception's fields are its tag, its payload, and perhaps its place.
const Step *Interpreter::executeException(const Step &Now) {
  auto HasTag = [&] { return object(Now)->fields()[0] == operand(Now, 1); };
  switch (Now.Op) {
  case Opcode::TagNew: {
    auto *Site = TagSites.try_emplace(Now.Source, TagSites.size()).first;
    return yield(Now, Memory.allocate(0, Site->second));
  }
  case Opcode::ExnIs:
    return yield(Now, Datum::small(HasTag()));
  case Opcode::ExnPayload:
    if (!HasTag())
      return fault(Now, "the exception has another tag");
    return yield(Now, object(Now)->fields()[1]);
  case Opcode::ExnAt: {
    Object *Copy = Memory.allocate(3, 0, operand(Now, 1));
    llvm::copy(object(Now)->fields().take_front(2), Copy->fields().begin());
    return yield(Now, Copy);
  }
  case Opcode::ExnPlace:
    return yield(Now, object(Now)->Size == 3 ? object(Now)->fields()[2]
                                             : Memory.constantBytes(""));
  case Opcode::ExnName:
    return yield(Now, Memory.constantBytes(nameOf(object(Now))));
  case Opcode::OnUncaught:
    LastResort = operand(Now, 0);
    return &Now + 1;
  default:
    return executeWorld(Now);
  }
}

const Step *Interpreter::callService(const Step &Now) {
  std::string Buffer = object(Now, 4)->text();
  int64_t Result = Outside.Host.call(
      *findService(Now.Source->Text), operand(Now, 0).asBits(),
      operand(Now, 1).asBits(), operand(Now, 2).asBits(),
      object(Now, 3)->text(), {Buffer.data(), Buffer.size()});
  if (std::optional<Outcome> Ending = Outside.Host.ending())
    return stop(*Ending);
  if (object(Now, 4)->Tag && Buffer != object(Now, 4)->text())
    return fault(Now, "it stores into a constant");
  object(Now, 4)->setText(Buffer);
  return yield(Now, Memory.number(Result));
}

const Step *Interpreter::executeWorld(const Step &Now) {
  StringRef Text = Now.Source->Text;
  switch (Now.Op) {
  case Opcode::WriteText:
    Run.Out << Text;
    return &Now + 1;
  case Opcode::WriteInt:
    Run.Out << operand(Now, 0).asInteger();
    return &Now + 1;
  case Opcode::ReadNatural: {
    std::string Error;
    std::optional<Integer> Number = Outside.readNatural(Error);
    return Number ? yield(Now, Memory.number(*Number)) : fail(Now, Error);
  }
  case Opcode::ArgGiven:
    return yield(Now, Datum::small(Outside.argument(Text) != nullptr));
  case Opcode::ArgValue: {
    const Integer *Given = Outside.argument(Text);
    return yield(Now, Memory.number(Given ? *Given : 0));
  }
  case Opcode::System:
    return callService(Now);
  case Opcode::ArgEcho:
    Outside.echoArguments(Text);
    return &Now + 1;
  default:
    return executeArithmetic(Now);
  }
}

const Step *Interpreter::executeArithmetic(const Step &Now) {
  Datum Result =
      compute(*Now.Source, operand(Now, 0), get(Now.Operands.back()), Memory);
  if (!Result.isUndefined())
    return yield(Now, Result);
  return Now.Op == Opcode::IntShl ? runOutOfMemory()
                                  : fail(Now, "division by zero");
}

const Step *Interpreter::execute(const Step &Now) {
  switch (Now.Op) {
  case Opcode::Define:
    return define(Now);
  case Opcode::DebugName:
  case Opcode::DebugNameUnsigned:
    return &Now + 1;
  case Opcode::Jump:
    return follow(Now, 0);
  case Opcode::If:
    return follow(Now, operand(Now, 0).asSmall() ? 0 : 1);
  case Opcode::Match:
    return follow(Now, constructorOf(operand(Now, 0)));
  case Opcode::Call:
  case Opcode::TailCall:
  case Opcode::Try:
    return call(Now);
  case Opcode::Return:
    return returnFrom(Now);
  case Opcode::Raise:
    return raise(object(Now));
  case Opcode::Fail:
    return fail(Now, Now.Source->Text);
  default:
    return executeData(Now);
  }
}

const Step *Interpreter::prepareAndExecute(const Step &Now) {
  if (!Run.Steps.spend())
    return stop(Outcome::outOfFuel(Run.Steps));
  if (Memory.wantsCollection()) {
    Stack.truncate(Top);
    if (!Memory.collect({Stack, Code.Statics, LastResort}))
      return runOutOfMemory();
  }
  for (unsigned Index = 0; Index < Now.Examined; ++Index)
    if (operand(Now, Index).isUndefined())
      return fault(Now, "it examines an undefined value");
  return execute(Now);
}

Outcome Interpreter::run() {
  for (const Step *Next = enter(Code.Routines.front()); Next;)
    Next = prepareAndExecute(*Next);
  return std::move(End);
}

Outcome interpret(const Module &M, Execution &Run) {
  return Interpreter(M, Run).run();
}

} // namespace lockstep::ir
