#include "Lower/Equality.h"

namespace lockstep::sml {

using ir::Opcode;
using ir::Value;
using Form = Monotype::Form;

Value *Equalities::equal(Monotype *Ty, Value *Left, Value *Right) {
  switch (Ty->Kind) {
  case Form::Int:
  case Form::Word:
    return Code.primitive(Ty->isUnbounded() ? Opcode::IntEq : Opcode::WordEq,
                          {Left, Right});
  case Form::Bool:
    return Code.primitive(Opcode::BoolEq, {Left, Right});
  case Form::Reference:
  case Form::Array:
    return Code.append(Opcode::Same, {Left, Right}, Code.types().boolean())
        .result();
  default:
    break;
  }
  Value *&Function = Functions[Ty];
  if (!Function) {
    Function = Code.declareTopLevel(
        "equal",
        Code.types().function({Left->Ty, Right->Ty}, Code.types().boolean()));
    Unwritten.push_back(Ty);
  }
  return Code.call(Function, {Left, Right});
}

Value *Equalities::both(Value *First, ir::Builder::Code Second) {
  return Code.ifThenElse(First, First->Ty, Second,
                         [&] { return Code.boolean(false); });
}

/// The last field is compared in a tail call, so a list takes no stack.
Value *Equalities::compareRecords(Subject *Left, Subject *Right) {
  ir::Block *Done = Code.createBlock(Code.types().boolean());
  Value *Last = nullptr;
  for (size_t Index = 0; Index < Left->Ty->Parts.size(); ++Index) {
    if (Last)
      Code.ifThen(Code.primitive(Opcode::BoolNot, Last), [&] {
        Code.jump(Done, Code.boolean(false));
        Code.moveTo(Code.createBlock());
      });
    Last = equal(Left->Ty->Parts[Index], Parts.load(Parts.field(Left, Index)),
                 Parts.load(Parts.field(Right, Index)));
  }
  Code.jump(Done, Last ? Last : Code.boolean(true));
  Code.moveTo(Done);
  return Done->Params[0];
}

Value *Equalities::compareParts(Subject *Left, Subject *Right) {
  if (Left->Ty->is(Form::Record))
    return compareRecords(Left, Right);
  return equal(Left->Ty, Parts.load(Left), Parts.load(Right));
}

Value *Equalities::ordinal(Value *Sum) {
  const ir::Type *Word = Code.types().word(64);
  return Code.match(Sum, Word, [&](unsigned Which, ArrayRef<Value *>) {
    return Code.module().constant(Word, Which);
  });
}

Value *Equalities::compareData(Subject *Left, Subject *Right) {
  Monotype *Ty = Left->Ty;
  auto CompareArguments = [&](unsigned Which, ArrayRef<Value *>) {
    if (Ty->Sum && !Ty->Arguments[Which])
      return Code.boolean(true);
    return compareParts(Parts.payload(Left, Which),
                        Parts.payload(Right, Which));
  };
  if (!Ty->Sum)
    return CompareArguments(0, {});
  Value *AreAlike = Code.primitive(
      Opcode::WordEq, {ordinal(Left->Loaded), ordinal(Right->Loaded)});
  if (llvm::all_of(Ty->Arguments, std::logical_not()))
    return AreAlike;
  return both(AreAlike, [&] {
    return Code.match(Left->Loaded, AreAlike->Ty, CompareArguments);
  });
}

Value *Equalities::compareVectors(Monotype *Ty, Value *Left, Value *Right) {
  const ir::Type *Word = Code.types().word(64);
  auto Number = [&](int64_t Each) {
    return Code.module().constant(Word, Each);
  };
  auto AreSame = [&](Value *A, Value *B) {
    return Code.primitive(Opcode::WordEq, {A, B});
  };
  auto LengthOf = [&](Value *Vector) {
    return Code.append(Opcode::ArrayLength, Vector, Word).result();
  };
  Value *Length = LengthOf(Left);
  return both(AreSame(Length, LengthOf(Right)), [&] {
    if (Left->Ty->isBytes())
      return AreSame(Code.primitive(Opcode::ArrayCompare, {Left, Right}),
                     Number(0));
    Value *Counter = Code.refNew(Number(0));
    auto Element = [&](Value *Vector) {
      return Code
          .append(Opcode::ArrayLoad, {Vector, Code.refGet(Counter)},
                  Vector->Ty->element())
          .result();
    };
    Code.whileLoop(
        [&] {
          return both(
              Code.primitive(Opcode::WordULt, {Code.refGet(Counter), Length}),
              [&] {
                Value *First = Element(Left);
                return equal(Ty->Parts[0], First, Element(Right));
              });
        },
        [&] {
          Code.refSet(Counter,
                      Code.primitive(Opcode::WordAdd,
                                     {Code.refGet(Counter), Number(1)}));
        });
    return AreSame(Code.refGet(Counter), Length);
  });
}

void Equalities::finish() {
  while (!Unwritten.empty()) {
    Monotype *Ty = Unwritten.back();
    Unwritten.pop_back();
    Code.defineBody(Functions[Ty], [&](ArrayRef<Value *> Both) {
      if (Ty->is(Form::Vector))
        return compareVectors(Ty, Both[0], Both[1]);
      Subject *Left = Parts.of(Ty, Both[0]);
      Subject *Right = Parts.of(Ty, Both[1]);
      return Ty->is(Form::Data) ? compareData(Left, Right)
                                : compareRecords(Left, Right);
    });
  }
}

} // namespace lockstep::sml
