// Expands each primitive by the types at which it is used.

#include "Lower/Lowerer.h"
#include "lockstep/Support/HostSession.h"
#include "lockstep/Support/RealFunctions.h"

namespace lockstep::sml {

using core::Fault;
using core::Operation;
using ir::Opcode;
using ir::Value;
using Form = Monotype::Form;

class PrimitiveLowering {
public:
  /// What it raises has the place of \p Mention, unless \p Place is given.
  PrimitiveLowering(Lowerer &Context, const core::Expression &Mention,
                    Subject *Argument, Value *Place = nullptr);

  Value *run();

private:
  Value *emit(Opcode Op, ArrayRef<Value *> Operands) {
    return Code.primitive(Op, Operands);
  }
  Value *emit(Opcode Op, ArrayRef<Value *> Operands, const ir::Type *Result) {
    return Code.append(Op, Operands, Result).result();
  }
  /// A number of the same type as \p Model.
  Value *like(const Value *Model, const Integer &Number) {
    return Code.number(Model->Ty, Number);
  }
  void raiseIf(Value *Condition, Fault Which);

  Value *compute();
  Value *computeReal();
  Value *computeUnbounded();
  Value *computeWord();
  Value *computeInt();
  Value *checked(Opcode Wrapping, Opcode Overflows, Value *Left, Value *Right);
  Value *divideInts();
  Value *shiftDistance();
  Value *compare(bool IsStrict, Value *Left, Value *Right);

  Value *convert(Value *Number, bool IsSigned, const ir::Type *Target);
  Value *fit();
  Value *index(Value *Int) { return convert(Int, true, Code.types().word(64)); }
  Value *checkedIndex();
  Value *accessSequence();

  Lowerer &Context;
  ir::Builder &Code;
  const core::Expression &Mention;
  Value *Place;
  Operation Op;
  const ir::Type *Result;
  /// The fields of the argument if that is a tuple, and their types.
  ir::ValueList Operands;
  std::vector<Monotype *> Types;
};

PrimitiveLowering::PrimitiveLowering(Lowerer &Context,
                                     const core::Expression &Mention,
                                     Subject *Argument, Value *Place)
    : Context(Context), Code(Context.Code), Mention(Mention), Place(Place),
      Op(Mention.Operator.Op),
      Result(Context.Types.lower(Context.typeOf(Mention)->Parts[1])),
      Operands(Context.Parts.loadArguments(Argument)),
      Types(Monotypes::isSpread(Argument->Ty) ? Argument->Ty->Parts
                                              : std::vector{Argument->Ty}) {}

void PrimitiveLowering::raiseIf(Value *Condition, Fault Which) {
  ir::Block *Raising = Code.createBlock();
  ir::Block *Rest = Code.createBlock();
  Code.branch(Condition, Raising, Rest);
  Code.moveTo(Raising);
  Context.raise(Which, Place ? Place : Context.placeOf(Mention.Where));
  Code.moveTo(Rest);
}

/// A binary64 result, rounded again, is the binary32 one.
Value *PrimitiveLowering::computeReal() {
  static constexpr Opcode Binary[] = {Opcode::RealAdd, Opcode::RealSub,
                                      Opcode::RealMul, Opcode::RealDiv};
  if (Op == Operation::Negate || Op == Operation::Absolute)
    return Code.primitive(Opcode::RealApply, Operands,
                          Op == Operation::Negate ? "negate" : "fabs");
  Value *Wide = emit(Binary[static_cast<size_t>(Op)], Operands);
  return Types[0]->Bits == 64
             ? Wide
             : Code.primitive(Opcode::RealApply, Wide, "narrow");
}

namespace {
/// The operations that are one instruction on these types.
struct Counterpart {
  Operation Op;
  Opcode Unbounded;
  Opcode Word;
};
} // namespace

static const Counterpart &counterpartOf(Operation Op) {
  static constexpr Counterpart Table[] = {
      {Operation::Add, Opcode::IntAdd, Opcode::WordAdd},
      {Operation::Subtract, Opcode::IntSub, Opcode::WordSub},
      {Operation::Multiply, Opcode::IntMul, Opcode::WordMul},
      {Operation::FloorDivide, Opcode::IntDiv, Opcode::WordUDiv},
      {Operation::FloorModulo, Opcode::IntMod, Opcode::WordURem},
      {Operation::Quotient, Opcode::IntQuot, Opcode::WordUDiv},
      {Operation::Remainder, Opcode::IntRem, Opcode::WordURem},
      {Operation::BitAnd, Opcode::IntAnd, Opcode::WordAnd},
      {Operation::BitOr, Opcode::IntOr, Opcode::WordOr},
      {Operation::BitXor, Opcode::IntXor, Opcode::WordXor},
      {Operation::ShiftLeft, Opcode::IntShl, Opcode::WordShl},
      {Operation::ShiftRight, Opcode::IntShr, Opcode::WordLShr},
      {Operation::ShiftRightSigned, Opcode::IntShr, Opcode::WordAShr}};
  return *llvm::find_if(Table,
                        [&](const Counterpart &Row) { return Row.Op == Op; });
}

/// In the type that the shift's instruction needs.
Value *PrimitiveLowering::shiftDistance() {
  Value *Distance = Operands[1];
  unsigned Bits = Types[0]->isUnbounded() ? 64 : Types[0]->Bits;
  if (Bits < Types[1]->Bits)
    Distance = Code.ifThenElse(
        emit(Opcode::WordULt, {Distance, like(Distance, Bits)}), Distance->Ty,
        [&] { return Distance; }, [&] { return like(Distance, Bits); });
  return convert(Distance, /*IsSigned=*/false, Code.types().word(Bits));
}

Value *PrimitiveLowering::computeUnbounded() {
  Value *A = Operands[0];
  auto Negated = [&] { return emit(Opcode::IntSub, {like(A, 0), A}); };
  if (Op == Operation::Negate)
    return Negated();
  if (Op == Operation::Absolute)
    return Code.ifThenElse(compare(true, A, like(A, 0)), Result, Negated,
                           [&] { return A; });
  return emit(counterpartOf(Op).Unbounded, Operands);
}

Value *PrimitiveLowering::computeWord() {
  if (Op == Operation::Negate)
    return emit(Opcode::WordSub, {like(Operands[0], 0), Operands[0]});
  return emit(counterpartOf(Op).Word, Operands);
}

Value *PrimitiveLowering::checked(Opcode Wrapping, Opcode Overflows,
                                  Value *Left, Value *Right) {
  raiseIf(emit(Overflows, {Left, Right}), Fault::Overflow);
  return emit(Wrapping, {Left, Right});
}

Value *PrimitiveLowering::divideInts() {
  Value *A = Operands[0];
  Value *B = Operands[1];
  unsigned Bits = Types[0]->Bits;
  bool WantsQuotient =
      Op == Operation::FloorDivide || Op == Operation::Quotient;
  bool IsPositive = B->is(ir::ValueKind::Constant) && !B->Number.isZero() &&
                    B->Number.log2() < Bits - 1;
  if (WantsQuotient && !IsPositive)
    raiseIf(emit(Opcode::BoolAnd,
                 {emit(Opcode::WordEq, {B, like(B, -1)}),
                  emit(Opcode::WordEq,
                       {A, like(A, Integer(1).shiftedLeft(Bits - 1))})}),
            Fault::Overflow);
  if (Op == Operation::Quotient || Op == Operation::Remainder)
    return emit(WantsQuotient ? Opcode::WordSDiv : Opcode::WordSRem, {A, B});
  if (IsPositive && llvm::isPowerOf2_64(B->Number.lowBits()))
    return WantsQuotient
               ? emit(Opcode::WordAShr, {A, like(A, B->Number.log2())})
               : emit(Opcode::WordAnd, {A, like(A, B->Number - 1)});

  // Rounding down differs when the remainder is not 0 and lacks B's sign. The
  // mask is then all ones.
  Value *Rest = emit(Opcode::WordSRem, {A, B});
  Value *Signs = Rest;
  if (!IsPositive)
    Signs = emit(Opcode::WordAnd,
                 {emit(Opcode::WordXor, {Rest, B}),
                  emit(Opcode::WordOr,
                       {Rest, emit(Opcode::WordSub, {like(A, 0), Rest})})});
  Value *Mask = emit(Opcode::WordAShr, {Signs, like(A, Bits - 1)});
  if (WantsQuotient)
    return emit(Opcode::WordAdd, {emit(Opcode::WordSDiv, {A, B}), Mask});
  return emit(Opcode::WordAdd, {Rest, emit(Opcode::WordAnd, {B, Mask})});
}

Value *PrimitiveLowering::computeInt() {
  Value *A = Operands[0];
  auto Negated = [&] {
    return checked(Opcode::WordSub, Opcode::WordSubOverflows, like(A, 0), A);
  };
  switch (Op) {
  case Operation::Add:
    return checked(Opcode::WordAdd, Opcode::WordAddOverflows, A, Operands[1]);
  case Operation::Subtract:
    return checked(Opcode::WordSub, Opcode::WordSubOverflows, A, Operands[1]);
  case Operation::Multiply:
    return checked(Opcode::WordMul, Opcode::WordMulOverflows, A, Operands[1]);
  case Operation::Negate:
    return Negated();
  case Operation::Absolute:
    return Code.ifThenElse(compare(true, A, like(A, 0)), Result, Negated,
                           [&] { return A; });
  default:
    return Op <= Operation::Remainder ? divideInts() : computeWord();
  }
}

Value *PrimitiveLowering::compute() {
  if (Types[0]->is(Form::Real))
    return computeReal();
  if (Op >= Operation::ShiftLeft)
    Operands[1] = shiftDistance();
  Value *Divisor = Operands.back();
  if (Op >= Operation::FloorDivide && Op <= Operation::Remainder &&
      (!Divisor->is(ir::ValueKind::Constant) || Divisor->Number.isZero()))
    raiseIf(Context.Comparisons.equal(Types[0], Divisor, like(Divisor, 0)),
            Fault::Div);
  if (Types[0]->isUnbounded())
    return computeUnbounded();
  return Types[0]->is(Form::Word) ? computeWord() : computeInt();
}

/// Whether \p Left is less than \p Right, or else less or equal.
Value *PrimitiveLowering::compare(bool IsStrict, Value *Left, Value *Right) {
  const Monotype &Ty = *Types[0];
  if (Ty.is(Form::Real))
    return emit(IsStrict ? Opcode::RealLt : Opcode::RealLe, {Left, Right});
  if (Ty.isUnbounded())
    return emit(IsStrict ? Opcode::IntLt : Opcode::IntLe, {Left, Right});
  if (Ty.is(Form::Vector)) {
    Left = emit(Opcode::ArrayCompare, {Left, Right});
    Right = like(Left, 0);
  }
  Opcode Less = Ty.is(Form::Word) ? Opcode::WordULt : Opcode::WordSLt;
  return IsStrict ? emit(Less, {Left, Right})
                  : emit(Opcode::BoolNot, emit(Less, {Right, Left}));
}

/// Keeps the low bits. \p IsSigned says how to read a \p Number that is a word.
Value *PrimitiveLowering::convert(Value *Number, bool IsSigned,
                                  const ir::Type *Target) {
  if (Number->Ty == Target)
    return Number;
  if (Number->Ty->is(ir::TypeKind::Int))
    return emit(Opcode::WordFromInt, Number, Target);
  if (Target->is(ir::TypeKind::Int))
    return emit(IsSigned ? Opcode::IntFromSigned : Opcode::IntFromUnsigned,
                Number);
  return emit(IsSigned ? Opcode::WordFromSigned : Opcode::WordFromUnsigned,
              Number, Target);
}

/// The value is kept if converting back gives it again, with the same sign.
Value *PrimitiveLowering::fit() {
  Monotype &From = *Types[1];
  Monotype &To = *Types[0];
  Value *Source = Operands[1];
  Value *Fitted = convert(Source, From.is(Form::Int), Result);
  if (To.isUnbounded())
    return Fitted;
  if (From.isUnbounded() || From.Bits > To.Bits)
    raiseIf(
        emit(Opcode::BoolNot,
             Context.Comparisons.equal(
                 &From, convert(Fitted, To.is(Form::Int), Source->Ty), Source)),
        Fault::Overflow);
  Value *Signed = From.is(Form::Int) ? Source : Fitted;
  if (From.Kind != To.Kind && !From.isUnbounded() &&
      (From.is(Form::Int) || From.Bits >= To.Bits))
    raiseIf(emit(Opcode::WordSLt, {Signed, like(Signed, 0)}), Fault::Overflow);
  return Fitted;
}

Value *PrimitiveLowering::checkedIndex() {
  Value *Index = index(Operands[1]);
  Value *IsInside =
      emit(Opcode::WordULt,
           {Index, emit(Opcode::ArrayLength, Operands[0], Index->Ty)});
  if (Types[1]->isUnbounded())
    IsInside = emit(
        Opcode::BoolAnd,
        {IsInside, emit(Opcode::IntEq,
                        {convert(Index, true, Operands[1]->Ty), Operands[1]})});
  raiseIf(emit(Opcode::BoolNot, IsInside), Fault::Subscript);
  return Index;
}

Value *PrimitiveLowering::accessSequence() {
  switch (Op) {
    using enum Operation;
  case Array:
    return emit(Opcode::ArrayNew, {index(Operands[0]), Operands[1]}, Result);
  case Allocate:
    return emit(
        Opcode::ArrayNew,
        {index(Operands[0]), Code.module().undefined(Result->element())},
        Result);
  case Length:
  case VectorLength:
    return convert(emit(Opcode::ArrayLength, Operands, Code.types().word(64)),
                   /*IsSigned=*/true, Result);
  case Sub:
  case VectorSub:
    return emit(Opcode::ArrayLoad, {Operands[0], checkedIndex()}, Result);
  case UnsafeSub:
  case UnsafeVectorSub:
    return emit(Opcode::ArrayLoad, {Operands[0], index(Operands[1])}, Result);
  case Update:
  case UnsafeUpdate:
    Operands[1] = Op == Update ? checkedIndex() : index(Operands[1]);
    Code.append(Opcode::ArrayStore, Operands);
    return Code.unit();
  case Copy:
    Code.append(Opcode::ArrayCopy,
                {Operands[0], index(Operands[1]), Operands[2],
                 index(Operands[3]), index(Operands[4])});
    return Code.unit();
  default:
    return Operands[0];
  }
}

Value *PrimitiveLowering::run() {
  if (Op <= Operation::ShiftRightSigned)
    return compute();
  switch (Op) {
    using enum Operation;
  case Less:
  case LessEqual:
    return compare(Op == Less, Operands[0], Operands[1]);
  case Greater:
  case GreaterEqual:
    return compare(Op == Greater, Operands[1], Operands[0]);
  case Equal:
    return Context.Comparisons.equal(Types[0], Operands[0], Operands[1]);
  case RealEqual:
    return emit(Opcode::RealEq, Operands);
  case Width:
    return Code.number(Result, Types[0]->Bits);
  case Log2:
    return convert(emit(Opcode::IntLog2, Operands), /*IsSigned=*/true, Result);
  case Wrap:
  case WrapSigned:
    return convert(Operands[1], Op == WrapSigned || Types[1]->is(Form::Int),
                   Result);
  case Fit:
    return fit();
  case RealFromInt:
    return emit(Opcode::RealFromSigned, Operands);
  case Truncate:
    return emit(Opcode::WordFromReal, Operands);
  case ToBits:
    return emit(Opcode::RealToBits, Operands);
  case FromBits:
    return emit(Opcode::RealFromBits, Operands);
  case Narrow:
    return Code.primitive(Opcode::RealApply, Operands, "narrow");
  case Widen:
    return Operands[0];
  case Assign:
  case OnUncaught:
    Code.append(Op == Assign ? Opcode::RefSet : Opcode::OnUncaught, Operands);
    return Code.unit();
  case ExnName:
  case ExnPlace:
    return emit(Op == ExnName ? Opcode::ExnName : Opcode::ExnPlace, Operands,
                Result);
  case Libm:
    return Code.primitive(
        Operands.size() == 1 ? Opcode::RealApply : Opcode::RealApply2, Operands,
        allRealFunctions()[Mention.Operator.Number].Name);
  case Service:
    return Code.primitive(Opcode::System, Operands,
                          serviceNames()[Mention.Operator.Number]);
  default:
    return accessSequence();
  }
}

/// A function that takes the primitive's arguments, and then a place.
Value *Lowerer::sharedPrimitive(const Expression &Mention) {
  Monotype *Ty = typeOf(Mention);
  Value *&Shared = SharedPrimitives[{Mention.Operator.Op, Ty}];
  if (Shared)
    return Shared;
  const ir::Type *Plain = Types.lower(Ty);
  SmallVector<const ir::Type *> Taken(Plain->params());
  Taken.push_back(Code.types().bytes());
  fillGap(*SharedGap, [&] {
    Shared = Code.declareFunctions(
        {{"primitive", Code.types().function(Taken, Plain->results())}})[0];
    defineBody(Shared, [&](ArrayRef<Value *> Given) {
      Subject *Argument = Parts.received(Ty->Parts[0], Given.drop_back());
      return PrimitiveLowering(*this, Mention, Argument, Given.back()).run();
    });
  });
  return Shared;
}

Value *Lowerer::lowerPrimitive(const Expression &Mention, Subject *Argument) {
  Operation Op = Mention.Operator.Op;
  bool IsChecked = Op <= Operation::Remainder
                       ? typeOf(Mention)->Parts[1]->is(Form::Int)
                       : Op == Operation::Sub || Op == Operation::VectorSub ||
                             Op == Operation::Update;
  if (!IsChecked || hasRoomForCheck())
    return PrimitiveLowering(*this, Mention, Argument).run();
  Value *Shared = sharedPrimitive(Mention);
  ir::ValueList Arguments = Parts.loadArguments(Argument);
  Arguments.push_back(placeOf(Mention.Where));
  return call(Shared, Arguments);
}

} // namespace lockstep::sml
