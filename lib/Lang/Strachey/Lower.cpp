// A command that is named or is a value becomes a function with no parameters,
// so one that ends in another makes a tail call. A location becomes a `ref`.

#include "Lower.h"

#include "Representation.h"

#include "lockstep/Frontend/Lowering.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::strachey {

using ir::Opcode;
using ir::Value;

namespace {
class Lowerer {
public:
  Lowerer(const CheckedProgram &Source, ir::Builder &B)
      : Source(Source), B(B), Kinds(Source), Values(B, Kinds),
        Store(B, Source.Locations, {.IsExact = Source.HasExactStore},
              [&](StringRef Name, Value *Number) {
                return Values.inject(Number, Kind::Number, contentsOf(Name))
                    .Value;
              }) {}

  void lowerProgram();

private:
  void lowerCommand(const Phrase &P);
  void lowerCommandName(const Phrase &P);
  void lowerRecursion(const Phrase &P);
  void lowerAssignment(const Phrase &P);
  void defineCommand(Value *Name, const Phrase &Body);

  Held lower(const Phrase &P);
  Value *lowerAs(const Phrase &P, const KindSet &Wanted);
  Value *lowerBare(const Phrase &P, Kind Wanted);
  Value *lowerScalar(const Phrase &P, Kind Wanted);
  Held lowerIdentifier(const Phrase &P);
  Value *lowerEquality(const Phrase &P);
  Value *lowerOperation(const Phrase &P);
  Value *lowerTest(const Phrase &P);
  Held lowerReference(const Phrase &P);
  Held lowerDereference(const Phrase &P);
  Value *lowerQuote(const Phrase &P);
  Held lowerLambda(const Phrase &P);
  Held lowerApplication(const Phrase &P);

  void write(const Held &Whole);
  KindSet contentsOf(StringRef Name) const {
    return Kinds.contents(Kinds.ofLocation(Name));
  }
  const ir::Type *commandType() { return B.types().function({}, {}); }
  void locate(const Phrase &P) { B.setPlace(Source.File->place(P.Range)); }

  const CheckedProgram &Source;
  ir::Builder &B;
  KindInference Kinds;
  Representation Values;
  StoreLowering Store;
  /// The parameter of each `\`, and the commands of each `rec`.
  llvm::DenseMap<const Phrase *, ir::ValueList> Bound;
};
} // namespace

void Lowerer::lowerProgram() {
  if (Source.IsCommand) {
    lowerCommand(*Source.Root);
  } else {
    write(lower(*Source.Root));
    B.write("\n");
  }
  Store.write([&](StringRef Name, Value *Contents) {
    write({Contents, contentsOf(Name)});
  });
}

void Lowerer::write(const Held &Whole) {
  Values.dispatch(Whole, nullptr, [&](Kind K, Value *Bare) {
    if (K == Kind::Truth)
      writeBoolean(B, Bare);
    else if (K == Kind::Number)
      B.primitive(Opcode::WriteInt, Bare);
    else
      B.write(placeholder(K));
    return nullptr;
  });
}

//===- Commands -----------------------------------------------------------===//

void Lowerer::lowerCommand(const Phrase &P) {
  auto Part = [&](size_t Index) {
    return [&, Index] {
      lowerCommand(P[Index]);
      return nullptr;
    };
  };
  locate(P);
  switch (P.Shape) {
  case Form::Dummy:
    return;
  case Form::Identifier:
    return lowerCommandName(P);
  case Form::Conditional:
    B.ifThenElse(lowerScalar(P[0], Kind::Truth), nullptr, Part(1), Part(2));
    return;
  case Form::Sequence:
    lowerCommand(P[0]);
    return lowerCommand(P[1]);
  case Form::Recursion:
    return lowerRecursion(P);
  case Form::Do:
    if (Value *Command = lowerBare(P[0], Kind::Command))
      B.call(Command, {});
    return;
  case Form::Assign:
    return lowerAssignment(P);
  default:
    llvm_unreachable("not a command");
  }
}

void Lowerer::lowerCommandName(const Phrase &P) {
  if (P.namesCommand())
    B.call(Bound[P.Binder][P.Position], {});
  else
    B.fail(wrongUseMessage(P));
}

void Lowerer::lowerRecursion(const Phrase &P) {
  SmallVector<ir::Builder::Declaration> Group;
  for (const std::string &Name : P.Names)
    Group.push_back({Name, commandType()});
  ir::ValueList Commands = Bound[&P] = B.declareFunctions(Group);
  for (auto [Command, Body] : llvm::zip_equal(Commands, P.Parts))
    defineCommand(Command, *Body);
  B.call(Commands.front(), {});
}

void Lowerer::defineCommand(Value *Name, const Phrase &Body) {
  B.defineBody(Name, [&](ArrayRef<Value *>) {
    lowerCommand(Body);
    return nullptr;
  });
}

void Lowerer::lowerAssignment(const Phrase &P) {
  Value *Cell = lowerBare(P[0], Kind::Location);
  if (!Cell)
    return;
  KindSet Contents = Kinds.contents(Kinds.of(P[0]));
  Held Given = lower(P[1]);
  auto Stored = [&](Kind K, Value *Bare) {
    if (K != Kind::Location)
      return Values.inject(Bare, K, Contents).Value;
    return Values.widen({B.refGet(Bare), Kinds.contents(Given.Kinds)},
                        Contents);
  };
  B.refSet(Cell, Given.Kinds[Kind::Location]
                     ? Values.dispatch(Given, Cell->Ty->element(), Stored)
                     : Values.widen(Given, Contents));
}

//===- Expressions --------------------------------------------------------===//

/// The result has the kinds that were inferred for \p P.
Held Lowerer::lower(const Phrase &P) {
  locate(P);
  KindSet Own = Kinds.of(P);
  switch (P.Shape) {
  case Form::Identifier:
    return lowerIdentifier(P);
  case Form::Conditional:
  case Form::ResultIs:
    return {lowerAs(P, Own), Own};
  case Form::Truth:
    return {B.boolean(P.Truth), Own};
  case Form::Numeral:
    return {B.integer(P.Number), Own};
  case Form::Binary:
    return {isEquality(P.Op) ? lowerEquality(P) : lowerOperation(P), Own};
  case Form::Test:
    return {lowerTest(P), Own};
  case Form::Reference:
    return lowerReference(P);
  case Form::Dereference:
    return lowerDereference(P);
  case Form::Quote:
    return {lowerQuote(P), Own};
  case Form::Lambda:
    return lowerLambda(P);
  case Form::Apply:
    return lowerApplication(P);
  default:
    llvm_unreachable("not an expression");
  }
}

/// Tags each branch by itself, so that nothing need follow a call in one.
Value *Lowerer::lowerAs(const Phrase &P, const KindSet &Wanted) {
  if (P.Shape == Form::Conditional)
    return B.ifThenElse(
        lowerScalar(P[0], Kind::Truth), Values.typeOf(Wanted),
        [&] { return lowerAs(P[1], Wanted); },
        [&] { return lowerAs(P[2], Wanted); });
  if (P.Shape != Form::ResultIs)
    return Values.widen(lower(P), Wanted);
  lowerCommand(P[0]);
  return lowerAs(P[1], Wanted);
}

/// Null if the value is never of that kind.
Value *Lowerer::lowerBare(const Phrase &P, Kind Wanted) {
  Held Whole = lower(P);
  locate(P);
  return Values.project(Whole, Wanted, wrongSummandMessage(Wanted));
}

/// As lowerBare for T or N, with a stand-in for null.
Value *Lowerer::lowerScalar(const Phrase &P, Kind Wanted) {
  if (Value *Bare = lowerBare(P, Wanted))
    return Bare;
  return Wanted == Kind::Truth ? B.boolean(false) : B.integer(0);
}

Held Lowerer::lowerIdentifier(const Phrase &P) {
  if (P.namesCommand()) {
    B.fail(wrongUseMessage(P));
    return Values.nothing();
  }
  if (P.Binder)
    return {Bound[P.Binder].front(), Kinds.of(P)};
  Store.requirePresent(P.name());
  return Values.inject(Store.cell(P.name()), Kind::Location, Kinds.of(P));
}

Value *Lowerer::lowerEquality(const Phrase &P) {
  Held Left = lower(P[0]);
  Held Right = lower(P[1]);
  locate(P);
  const ir::Type *Bool = B.types().boolean();
  Value *Equal = Values.dispatch(Left, Bool, [&](Kind K, Value *First) {
    if (K == Kind::Command || K == Kind::Procedure || !Right.Kinds[K])
      return B.fail(IncomparableMessage, Bool);
    Value *Second = Values.project(Right, K, IncomparableMessage);
    if (K != Kind::Location)
      return lowerOperator(B, Operator::Equal, First, Second);
    // A location is in only one class.
    if (Left.Kinds[K] != Right.Kinds[K])
      return B.boolean(false);
    return B.append(Opcode::Same, {First, Second}, Bool).result();
  });
  return P.Op == Operator::Equal ? Equal : B.primitive(Opcode::BoolNot, Equal);
}

Value *Lowerer::lowerOperation(const Phrase &P) {
  Value *Left = lowerScalar(P[0], Kind::Number);
  Value *Right = lowerScalar(P[1], Kind::Number);
  locate(P);
  return lowerOperator(B, P.Op, Left, Right);
}

Value *Lowerer::lowerTest(const Phrase &P) {
  return Values.dispatch(
      lower(P[0]), B.types().boolean(),
      [&](Kind K, Value *) { return B.boolean(K == P.Summand); });
}

Held Lowerer::lowerReference(const Phrase &P) {
  KindSet Own = Kinds.of(P);
  return Values.inject(B.refNew(lowerAs(P[0], Kinds.contents(Own))),
                       Kind::Location, Own);
}

Held Lowerer::lowerDereference(const Phrase &P) {
  Value *Cell = lowerBare(P[0], Kind::Location);
  return Cell ? Held{B.refGet(Cell), Kinds.of(P)} : Values.nothing();
}

Value *Lowerer::lowerQuote(const Phrase &P) {
  Value *Command = B.declareFunctions({{"command", commandType()}}).front();
  defineCommand(Command, P[0]);
  return Command;
}

Held Lowerer::lowerLambda(const Phrase &P) {
  KindSet Own = Kinds.of(P);
  Value *Procedure =
      B.lambda("procedure", Values.bareType(Own, Kind::Procedure),
               [&](ArrayRef<Value *> Parameters) {
                 Bound[&P] = {B.name(Parameters.front(), P.name())};
                 return lowerAs(P[0], Kinds.result(Own));
               });
  return Values.inject(Procedure, Kind::Procedure, Own);
}

Held Lowerer::lowerApplication(const Phrase &P) {
  Value *Callee = lowerBare(P[0], Kind::Procedure);
  if (!Callee)
    return Values.nothing();
  Value *Argument = lowerAs(P[1], Kinds.parameter(Kinds.of(P[0])));
  locate(P);
  return {B.call(Callee, Argument), Kinds.of(P)};
}

void lower(const CheckedProgram &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.defineMain([&] { Lowerer(Source, B).lowerProgram(); });
}

} // namespace lockstep::strachey
