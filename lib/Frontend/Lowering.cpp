#include "lockstep/Frontend/Lowering.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep {

using ir::Opcode;
using ir::Value;

Value *lowerOperator(ir::Builder &B, Operator Op, Value *Left, Value *Right) {
  switch (Op) {
  case Operator::Or:
    return B.primitive(Opcode::BoolOr, {Left, Right});
  case Operator::And:
    return B.primitive(Opcode::BoolAnd, {Left, Right});
  case Operator::Equal:
    return B.primitive(Left->Ty->is(ir::TypeKind::Bool) ? Opcode::BoolEq
                                                        : Opcode::IntEq,
                       {Left, Right});
  case Operator::NotEqual:
    return B.primitive(Opcode::BoolNot,
                       lowerOperator(B, Operator::Equal, Left, Right));
  case Operator::Less:
    return B.primitive(Opcode::IntLt, {Left, Right});
  case Operator::LessEqual:
    return B.primitive(Opcode::IntLe, {Left, Right});
  case Operator::Greater:
    return B.primitive(Opcode::IntLt, {Right, Left});
  case Operator::GreaterEqual:
    return B.primitive(Opcode::IntLe, {Right, Left});
  case Operator::Add:
    return B.primitive(Opcode::IntAdd, {Left, Right});
  case Operator::Subtract:
    return B.primitive(Opcode::IntSub, {Left, Right});
  case Operator::Multiply:
    return B.primitive(Opcode::IntMul, {Left, Right});
  case Operator::Quotient:
    return B.primitive(Opcode::IntQuot, {Left, Right});
  case Operator::Div:
    return B.primitive(Opcode::IntDiv, {Left, Right});
  case Operator::Mod:
    return B.primitive(Opcode::IntMod, {Left, Right});
  }
  llvm_unreachable("unknown operator");
}

void writeBoolean(ir::Builder &B, Value *Truth, StringRef Yes, StringRef No) {
  auto Writing = [&](StringRef Text) {
    return [&B, Text] {
      B.write(Text);
      return nullptr;
    };
  };
  B.ifThenElse(Truth, nullptr, Writing(Yes), Writing(No));
}

static Value *initialValue(ir::Builder &B, StringRef Name,
                           const NamedIntegers &Defaults) {
  auto Argument = [&] { return B.primitive(Opcode::ArgValue, {}, Name); };
  auto Default = Defaults.find(Name);
  if (Default == Defaults.end())
    return Argument();
  return B.ifThenElse(B.primitive(Opcode::ArgGiven, {}, Name),
                      B.types().integer(), Argument,
                      [&] { return B.integer(Default->second); });
}

StoreLowering::StoreLowering(ir::Builder &B, ArrayRef<Input> Locations,
                             const Options &How, Wrapper Wrap)
    : B(B) {
  B.module().Inputs = Locations.vec();
  for (const Input &Each : Locations) {
    Value *Initial = initialValue(B, Each.Name, How.Defaults);
    Value *Cell =
        B.name(B.refNew(Wrap ? Wrap(Each.Name, Initial) : Initial), Each.Name);
    bool MayBeAbsent = How.IsExact && !How.Defaults.contains(Each.Name);
    Value *Present = B.boolean(true);
    if (MayBeAbsent)
      Present = B.primitive(Opcode::ArgGiven, {}, Each.Name);
    if (MayBeAbsent && How.CanGrow)
      Present = B.refNew(Present);
    Store[Each.Name] = {Cell, Present};
  }
}

Value *StoreLowering::isPresent(StringRef Name) const {
  Value *Present = location(Name).IsPresent;
  return Present->Ty->is(ir::TypeKind::Ref) ? B.refGet(Present) : Present;
}

void StoreLowering::makePresent(StringRef Name) {
  if (Value *Present = location(Name).IsPresent; Present != B.boolean(true))
    B.refSet(Present, B.boolean(true));
}

void StoreLowering::requirePresent(StringRef Name) {
  if (Value *Present = isPresent(Name); Present != B.boolean(true))
    B.failIf(B.primitive(Opcode::BoolNot, Present),
             "the location '" + Name + "' is not in the store");
}

void StoreLowering::write(Writer WriteContents) {
  for (const auto &[Name, Entry] : Store) {
    auto WriteLine = [&] {
      B.write(Name + " = ");
      Value *Contents = B.refGet(Entry.Cell);
      if (WriteContents)
        WriteContents(Name, Contents);
      else
        B.primitive(Opcode::WriteInt, Contents);
      B.write("\n");
    };
    B.primitive(Opcode::ArgEcho, {}, Name);
    if (Entry.IsPresent == B.boolean(true))
      WriteLine();
    else
      B.ifThen(isPresent(Name), WriteLine);
  }
  B.primitive(Opcode::ArgEcho, {});
}

} // namespace lockstep
