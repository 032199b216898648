// An LC program becomes one function, with a `ref int` for each location.

#include "Lower.h"

#include "lockstep/Frontend/Lowering.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::lc {

using ir::Value;

namespace {
class Lowerer {
public:
  Lowerer(const CheckedProgram &Source, ir::Builder &B)
      : Source(Source), B(B),
        Store(B, Source.Locations,
              {.IsExact = Source.HasExactStore, .CanGrow = true}) {}

  void lowerProgram();

private:
  Value *lower(const Phrase &P);
  Value *lowerConstant(const Constant &C);
  Value *lowerOperation(const Phrase &P);
  void locate(const Phrase &P) { B.setPlace(Source.File->place(P.Range)); }

  const CheckedProgram &Source;
  ir::Builder &B;
  StoreLowering Store;
};
} // namespace

void Lowerer::lowerProgram() {
  Value *Result = lower(*Source.Root);
  if (Source.Ty == Type::Int)
    B.primitive(ir::Opcode::WriteInt, Result);
  else if (Source.Ty == Type::Bool)
    writeBoolean(B, Result);
  else
    B.write("skip");
  B.write("\n");
  Store.write();
}

/// Returns null for a command.
Value *Lowerer::lower(const Phrase &P) {
  locate(P);
  switch (P.Kind) {
  case Form::Constant:
    return lowerConstant(P.Value);
  case Form::Contents:
    Store.requirePresent(P.Location);
    return B.refGet(Store.cell(P.Location));
  case Form::Binary:
    return lowerOperation(P);
  case Form::Assign:
    B.refSet(Store.cell(P.Location), lower(P[0]));
    Store.makePresent(P.Location);
    return nullptr;
  case Form::Sequence:
    lower(P[0]);
    return lower(P[1]);
  case Form::If:
    return B.ifThenElse(
        lower(P[0]), nullptr, [&] { return lower(P[1]); },
        [&] { return lower(P[2]); });
  case Form::While:
    B.whileLoop([&] { return lower(P[0]); }, [&] { lower(P[1]); });
    return nullptr;
  }
  llvm_unreachable("unknown form");
}

Value *Lowerer::lowerConstant(const Constant &C) {
  if (C.Ty == Type::Command)
    return nullptr;
  return C.Ty == Type::Int ? B.integer(C.Number) : B.boolean(C.Truth);
}

Value *Lowerer::lowerOperation(const Phrase &P) {
  Value *Left = lower(P[0]);
  Value *Right = lower(P[1]);
  locate(P);
  return lowerOperator(B, P.Op, Left, Right);
}

void lower(const CheckedProgram &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.defineMain([&] { Lowerer(Source, B).lowerProgram(); });
}

} // namespace lockstep::lc
