// Lowers types, expressions, commands and the program as a whole.

#include "Lower.h"

#include "Lowerer.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::plotkin {

using ir::Opcode;
using ir::Value;

static void writeConstant(ir::Builder &B, Value *Constant) {
  if (Constant->Ty->is(ir::TypeKind::Bool))
    writeBoolean(B, Constant, "tt", "ff");
  else
    B.primitive(Opcode::WriteInt, Constant);
}

Lowerer::Lowerer(const CheckedProgram &Source, ir::Builder &B)
    : Source(Source), B(B),
      Store(B, Source.inputs(), {.IsExact = Source.HasExactStore}) {}

const ir::Type *Lowerer::functionType(ArrayRef<const ir::Type *> Params,
                                      const Type &Result) {
  if (Result.is(TypeKind::Command))
    return B.types().function(Params, {});
  return B.types().function(Params, lowerType(Result));
}

const ir::Type *Lowerer::lowerType(const Type &Ty) {
  if (Ty.isBasic())
    return Ty.is(TypeKind::Nat) ? B.types().integer() : B.types().boolean();
  if (Ty.is(TypeKind::Loc))
    return B.types().ref(lowerType(*Ty.Result));
  if (const ir::Type *Known = LoweredTypes.lookup(&Ty))
    return Known;
  SmallVector<const ir::Type *> Parts;
  for (const Type *Param : Ty.Params)
    Parts.push_back(lowerType(*Param));
  for (const Type *Attribute : llvm::make_second_range(Ty.Attributes))
    Parts.push_back(lowerType(*Attribute));
  const ir::Type *Lowered =
      Ty.Result ? functionType(Parts, *Ty.Result) : B.types().tuple(Parts);
  return LoweredTypes[&Ty] = Lowered;
}

/// Returns null for a command.
Value *Lowerer::lower(const Term &T) {
  moveTo(T);
  switch (T.Kind) {
  case TermKind::Number:
    return B.integer(T.Number);
  case TermKind::Truth:
    return B.boolean(T.IsTrue);
  case TermKind::Identifier:
    return use(T, lowerIdentifier(T));
  case TermKind::Select:
    return use(T, lowerSelection(T));
  case TermKind::Call:
    return lowerCall(T);
  case TermKind::Negation:
    return B.primitive(Opcode::BoolNot, lower(T.part(0)));
  case TermKind::Binary:
    return lowerOperation(T);
  case TermKind::Conditional:
    return B.ifThenElse(
        lower(T.part(0)), lowerType(*T.Ty), [&] { return lower(T.part(1)); },
        [&] { return lower(T.part(2)); });
  case TermKind::Let:
  case TermKind::Block: {
    Extending Inside(*this, lowerDeclaration(T.part(0)));
    return lower(T.part(1));
  }
  case TermKind::Result:
  case TermKind::Composition:
    lower(T.part(0));
    return lower(T.part(1));
  case TermKind::Lambda:
    return lowerLambda("lambda", T);
  case TermKind::Delay:
    return lowerDelay(T);
  default:
    lowerCommand(T);
    return nullptr;
  }
}

Value *Lowerer::lowerIdentifier(const Term &T) {
  const Denotation *Found = InScope.find(T.Name);
  if (!Found) {
    Store.requirePresent(T.Name);
    return Store.cell(T.Name);
  }
  if (Found->Direct)
    return Found->Direct;
  B.failIf(B.primitive(Opcode::BoolNot, B.refGet(Found->Later.HasValue)),
           "'" + T.Name +
               "' is used before its recursive definition gives it a value");
  return B.refGet(Found->Later.Cell);
}

Value *Lowerer::lowerSelection(const Term &T) {
  const TypeEnvironment &Attributes = T.part(0).Ty->contents()->Attributes;
  return B.project(lower(T.part(0)),
                   std::distance(Attributes.begin(), Attributes.find(T.Name)));
}

/// The value of an identifier or a selection, given what it denotes.
Value *Lowerer::use(const Term &T, Value *Denoted) {
  if (T.Ty->is(TypeKind::Name))
    return B.call(Denoted, {});
  if (T.Ty->is(TypeKind::Loc) && !T.WantsLocation)
    return B.refGet(Denoted);
  return Denoted;
}

Value *Lowerer::lowerCall(const Term &T) {
  ir::ValueList Parts;
  for (const TermRef &Part : T.Parts)
    Parts.push_back(lower(*Part));
  moveTo(T);
  return B.call(Parts.front(), ArrayRef(Parts).drop_front());
}

Value *Lowerer::lowerOperation(const Term &T) {
  if (T.Op == Operator::Or && Source.Or != Disjunction::Complete) {
    bool IsRightFirst = Source.Or == Disjunction::Right;
    return B.ifThenElse(
        lower(T.part(IsRightFirst)), B.types().boolean(),
        [&] { return B.boolean(true); },
        [&] { return lower(T.part(!IsRightFirst)); });
  }
  Value *Left = lower(T.part(0));
  Value *Right = lower(T.part(1));
  moveTo(T);
  if (T.Op == Operator::Subtract)
    B.failIf(B.primitive(Opcode::IntLt, {Left, Right}),
             "cannot subtract a greater number from a smaller");
  // On natural numbers all roundings agree, and this one is the machine's.
  if (isDivision(T.Op))
    return B.primitive(T.Op == Operator::Mod ? Opcode::IntRem : Opcode::IntQuot,
                       {Left, Right});
  return lowerOperator(B, T.Op, Left, Right);
}

/// A name that is only passed on needs no second wrapper.
Value *Lowerer::lowerDelay(const Term &T) {
  const Term &Actual = T.part(0);
  if (Actual.is(TermKind::Identifier) && Actual.Ty->is(TypeKind::Name))
    if (Value *Thunk = InScope.find(Actual.Name)->Direct)
      return Thunk;
  return B.lambda("actual", functionType({}, *T.Ty),
                  [&](ArrayRef<Value *>) { return lower(Actual); });
}

void Lowerer::lowerCommand(const Term &T) {
  switch (T.Kind) {
  case TermKind::Nil:
    return;
  case TermKind::Assign:
    return lowerAssignment(T);
  case TermKind::If:
    B.ifThenElse(
        lower(T.part(0)), nullptr, [&] { return lower(T.part(1)); },
        [&] { return T.Parts.size() == 3 ? lower(T.part(2)) : nullptr; });
    return;
  case TermKind::While:
    return B.whileLoop([&] { return lower(T.part(0)); },
                       [&] { lower(T.part(1)); });
  case TermKind::Repeat:
    return B.whileLoop(
        [&] {
          lower(T.part(0));
          return B.primitive(Opcode::BoolNot, lower(T.part(1)));
        },
        [] {});
  case TermKind::For: {
    Value *Variable = lower(T.part(0));
    Value *First = lower(T.part(1));
    return lowerCountedLoop(First, lower(T.part(2)), [&](Value *Count) {
      B.refSet(Variable, Count);
      lower(T.part(3));
    });
  }
  case TermKind::Times:
    return lowerCountedLoop(B.integer(1), lower(T.part(0)),
                            [&](Value *) { lower(T.part(1)); });
  case TermKind::Read: {
    Value *Variable = lower(T.part(0));
    moveTo(T);
    return B.refSet(Variable, B.primitive(Opcode::ReadNatural, {}));
  }
  case TermKind::Write: {
    Value *Constant = lower(T.part(0));
    writeConstant(B, Constant);
    return B.write("\n");
  }
  default:
    llvm_unreachable("not a command");
  }
}

/// An identifier is looked up after the expression is evaluated, and a
/// selection before. Either can fail.
void Lowerer::lowerAssignment(const Term &T) {
  Value *Variable = T.part(0).is(TermKind::Select) ? lower(T.part(0)) : nullptr;
  Value *Contents = lower(T.part(1));
  B.refSet(Variable ? Variable : lower(T.part(0)), Contents);
}

void Lowerer::lowerCountedLoop(Value *First, Value *Last,
                               function_ref<void(Value *)> Body) {
  ir::Block *Header = B.createBlock(B.types().integer());
  ir::Block *Again = B.createBlock();
  ir::Block *Exit = B.createBlock();
  Value *Count = B.name(Header->Params.front(), "count");
  B.jump(Header, First);
  B.moveTo(Header);
  B.branch(B.primitive(Opcode::IntLe, {Count, Last}), Again, Exit);
  B.moveTo(Again);
  Body(Count);
  B.jump(Header, B.primitive(Opcode::IntAdd, {Count, B.integer(1)}));
  B.moveTo(Exit);
}

void Lowerer::writeValue(Value *Denoted, const Type &Ty) {
  if (Ty.isBasic()) {
    writeConstant(B, Denoted);
  } else if (Ty.is(TypeKind::Loc)) {
    B.write("loc ");
    writeConstant(B, B.refGet(Denoted));
  } else if (Ty.is(TypeKind::Abstraction)) {
    B.write(Ty.Result->is(TypeKind::Command)       ? "<proc>"
            : Ty.Result->is(TypeKind::Environment) ? "<class>"
                                                   : "<fn>");
  } else {
    B.write(Ty.is(TypeKind::Name) ? "<name>" : "<module>");
  }
  B.write("\n");
}

void Lowerer::lowerProgram() {
  if (Source.Ty->is(TypeKind::Environment)) {
    for (const auto &[Name, Denoted] : lowerDeclaration(*Source.Root)) {
      B.write((Name + " = ").str());
      writeValue(Denoted, *Source.Ty->Attributes.at(Name));
    }
  } else if (Value *Result = lower(*Source.Root)) {
    writeValue(Result, *Source.Ty);
  }
  Store.write();
}

void lower(const CheckedProgram &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.defineMain([&] { Lowerer(Source, B).lowerProgram(); });
}

} // namespace lockstep::plotkin
