// An expression becomes one function, and each declaration names a value in it.

#include "Lower.h"

#include "lockstep/Frontend/Lowering.h"

#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep::expr {

using ir::Opcode;
using ir::Value;

namespace {
class Lowerer {
public:
  Lowerer(const CheckedProgram &Source, ir::Builder &B)
      : Source(Source), B(B) {}

  void lowerProgram();

private:
  Value *lower(const Phrase &P);
  Value *lowerIdentifier(const Phrase &P);
  Value *lowerOperation(const Phrase &P);
  Value *choose(Value *Condition, ir::Builder::Code Then,
                ir::Builder::Code Else);
  void declare(const Phrase &D);
  void locate(const Phrase &P) { B.setPlace(Source.File->place(P.Range)); }

  const CheckedProgram &Source;
  ir::Builder &B;
  llvm::ScopedHashTable<StringRef, Value *> Declared;
};
} // namespace

void Lowerer::lowerProgram() {
  B.module().Inputs = Source.FreeIdentifiers;
  Value *Result = lower(*Source.Root);
  if (Source.Ty == Type::Int)
    B.primitive(Opcode::WriteInt, Result);
  else
    writeBoolean(B, Result);
  B.write("\n");
}

Value *Lowerer::lower(const Phrase &P) {
  locate(P);
  switch (P.Kind) {
  case Form::Constant:
    return P.Value.Ty == Type::Int ? B.integer(P.Value.Number)
                                   : B.boolean(P.Value.Truth);
  case Form::Identifier:
    return lowerIdentifier(P);
  case Form::Parentheses:
    return lower(P[0]);
  case Form::Negate:
    return B.primitive(Opcode::IntSub, {B.integer(0), lower(P[0])});
  case Form::Not:
    return B.primitive(Opcode::BoolNot, lower(P[0]));
  case Form::Binary:
    return lowerOperation(P);
  case Form::If:
    return choose(
        lower(P[0]), [&] { return lower(P[1]); }, [&] { return lower(P[2]); });
  case Form::Let: {
    llvm::ScopedHashTableScope Block(Declared);
    declare(P[0]);
    return lower(P[1]);
  }
  default:
    llvm_unreachable("not an expression");
  }
}

Value *Lowerer::lowerIdentifier(const Phrase &P) {
  if (Value *Known = Declared.lookup(P.Name))
    return Known;
  Value *IsGiven = B.primitive(Opcode::ArgGiven, {}, P.Name);
  B.failIf(B.primitive(Opcode::BoolNot, IsGiven), missingValueMessage(P.Name));
  return B.name(B.primitive(Opcode::ArgValue, {}, P.Name), P.Name);
}

Value *Lowerer::lowerOperation(const Phrase &P) {
  Value *Left = lower(P[0]);
  if (isLogical(P.Op) && Source.ShortCircuits) {
    auto Settled = [&] { return B.boolean(P.Op == Operator::Or); };
    auto Right = [&] { return lower(P[1]); };
    return P.Op == Operator::Or ? choose(Left, Settled, Right)
                                : choose(Left, Right, Settled);
  }
  Value *Right = lower(P[1]);
  locate(P);
  return lowerOperator(B, P.Op, Left, Right);
}

/// A conditional whose type is that of its branches, known once one is written.
Value *Lowerer::choose(Value *Condition, ir::Builder::Code Then,
                       ir::Builder::Code Else) {
  ir::Block *WhenTrue = B.createBlock();
  ir::Block *WhenFalse = B.createBlock();
  B.branch(Condition, WhenTrue, WhenFalse);
  B.moveTo(WhenTrue);
  Value *Result = Then();
  ir::Block *Join = B.createBlock(Result->Ty);
  B.jump(Join, Result);
  B.moveTo(WhenFalse);
  B.jump(Join, Else());
  B.moveTo(Join);
  return Join->Params.front();
}

void Lowerer::declare(const Phrase &D) {
  if (D.Kind == Form::Declaration)
    return Declared.insert(D.Name, B.name(lower(D[0]), D.Name));
  declare(D[0]);
  declare(D[1]);
}

void lower(const CheckedProgram &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.defineMain([&] { Lowerer(Source, B).lowerProgram(); });
}

} // namespace lockstep::expr
