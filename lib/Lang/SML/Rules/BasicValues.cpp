// An integer operation is done exactly, and then must fit in its type.

#include "Rules/BasicValues.h"

#include "lockstep/Support/RealFunctions.h"

#include "llvm/Support/MathExtras.h"

#include <bit>
#include <cmath>

namespace lockstep::sml::rules {

using core::Fault;
using core::Operation;
using Form = Value::Form;

static Outcome outOfMemory() {
  return {ExitStatus::Limit, Diagnostic::error("out of memory")};
}

bool areEqual(Value Left, Value Right) {
  SmallVector<std::pair<Value, Value>> Pending = {{Left, Right}};
  while (!Pending.empty()) {
    auto [A, B] = Pending.pop_back_val();
    if (A.Kind != B.Kind)
      return false;
    if (A.Number == B.Number)
      continue;
    if (A.is(Form::LargeInt) && A.integer() == B.integer())
      continue;
    bool HasParts = A.is(Form::Record) || A.is(Form::Vector) ||
                    (A.is(Form::Constructed) && A.Heap->Info == B.Heap->Info);
    if (!HasParts || A.fields().size() != B.fields().size())
      return false;
    for (size_t Index = A.fields().size(); Index-- != 0;)
      Pending.emplace_back(A[Index], B[Index]);
  }
  return true;
}

static std::partial_ordering compare(Value A, Value B) {
  if (A.is(Form::Real))
    return A.Real <=> B.Real;
  if (A.is(Form::Vector))
    return bytesOf(A) <=> bytesOf(B);
  return A.integer() <=> B.integer();
}

Applied BasicValues::fitInteger(unsigned Bits, const Integer &Exact) {
  std::optional<int64_t> Small = Exact.toInt64();
  if (Bits != 0 && !(Small && llvm::isIntN(Bits, *Small)))
    return Fault::Overflow;
  return Memory.integer(Bits, Exact);
}

/// Words too, which keep the low bits of the exact result.
Applied BasicValues::computeInteger(Operation Op, Value Left, Value Right) {
  Integer A = Left.integer();
  Integer B = Right.integer();
  bool IsDivision = Op >= Operation::FloorDivide && Op <= Operation::Remainder;
  if (IsDivision && B.isZero())
    return Fault::Div;
  uint64_t Distance =
      Left.Bits == 0 ? B.lowBits() : std::min<uint64_t>(B.lowBits(), Left.Bits);
  if (Op == Operation::ShiftLeft && !A.isZero() &&
      Distance / 8 > Heap::Capacity)
    return outOfMemory();
  if (Op == Operation::ShiftRightSigned && Left.is(Form::Word))
    A = llvm::SignExtend64(Left.Number, Left.Bits);
  Integer Exact = [&] {
    switch (Op) {
      using enum Operation;
    case Add:
      return A + B;
    case Subtract:
      return A - B;
    case Multiply:
      return A * B;
    case Negate:
      return -A;
    case Absolute:
      return A.isNegative() ? -A : A;
    case FloorDivide:
      return A.div(B);
    case FloorModulo:
      return A.mod(B);
    case Quotient:
      return A.quot(B);
    case Remainder:
      return A.rem(B);
    case BitAnd:
      return A & B;
    case BitOr:
      return A | B;
    case BitXor:
      return A ^ B;
    case ShiftLeft:
      return A.isZero() ? A : A.shiftedLeft(Distance);
    default:
      return A.shiftedRight(Distance);
    }
  }();
  if (Left.is(Form::Word))
    return makeWord(Left.Bits, Exact.lowBits());
  return fitInteger(Left.Bits, Exact);
}

Applied BasicValues::compute(Operation Op, Value A, Value B) {
  if (!A.is(Form::Real))
    return computeInteger(Op, A, B);
  switch (Op) {
  case Operation::Add:
    return makeReal(A.Bits, A.Real + B.Real);
  case Operation::Subtract:
    return makeReal(A.Bits, A.Real - B.Real);
  case Operation::Multiply:
    return makeReal(A.Bits, A.Real * B.Real);
  case Operation::Divide:
    return makeReal(A.Bits, A.Real / B.Real);
  default:
    A.Real = Op == Operation::Negate ? -A.Real : std::fabs(A.Real);
    return A;
  }
}

Applied BasicValues::convert(Operation Op, Value Model, Value Source) {
  Integer Number = Source.integer();
  if (Op == Operation::WrapSigned && Source.is(Form::Word))
    Number = llvm::SignExtend64(Source.Number, Source.Bits);
  Value Result;
  if (Model.is(Form::Word))
    Result = makeWord(Model.Bits, Number.lowBits());
  else if (Model.Bits != 0)
    Result = Memory.integer(Model.Bits,
                            llvm::SignExtend64(Number.lowBits(), Model.Bits));
  else
    Result = Memory.integer(0, Number);
  if (Op == Operation::Fit && Result.integer() != Number)
    return Fault::Overflow;
  return Result;
}

static int64_t truncate(double Number) {
  if (std::isnan(Number))
    return 0;
  if (std::fabs(Number) >= 0x1p63)
    return Number < 0 ? INT64_MIN : INT64_MAX;
  return static_cast<int64_t>(Number);
}

Applied BasicValues::applyToNumber(core::Primitive Which, Value Argument) {
  switch (Which.Op) {
    using enum Operation;
  case Negate:
  case Absolute:
    return compute(Which.Op, Argument, Argument);
  case Less:
    return truth(compare(Argument[0], Argument[1]) < 0);
  case LessEqual:
    return truth(compare(Argument[0], Argument[1]) <= 0);
  case Greater:
    return truth(compare(Argument[0], Argument[1]) > 0);
  case GreaterEqual:
    return truth(compare(Argument[0], Argument[1]) >= 0);
  case RealEqual:
    return truth(compare(Argument[0], Argument[1]) == 0);
  case Width:
    return Memory.integer(IntBits, Argument.Bits);
  case Log2:
    return Memory.integer(IntBits, Argument.integer().log2());
  case Wrap:
  case WrapSigned:
  case Fit:
    return convert(Which.Op, Argument[0], Argument[1]);
  case RealFromInt:
    return makeReal(64, static_cast<double>(Argument.Number));
  case Truncate:
    return Memory.integer(64, truncate(Argument.Real));
  case ToBits:
    return makeWord(64, std::bit_cast<uint64_t>(Argument.Real));
  case FromBits:
    return makeReal(64, std::bit_cast<double>(Argument.Number));
  case Narrow:
  case Widen:
    return makeReal(Which.Op == Narrow ? 32 : 64, Argument.Real);
  case Libm: {
    const RealFunction &Function = allRealFunctions()[Which.Number];
    return makeReal(64, Function.Unary ? Function.Unary(Argument.Real)
                                       : Function.Binary(Argument[0].Real,
                                                         Argument[1].Real));
  }
  default:
    return compute(Which.Op, Argument[0], Argument[1]);
  }
}

Applied BasicValues::createArray(Value Length, Value Initial) {
  if (Length.integer() > Integer(Heap::Capacity / sizeof(Value)))
    return outOfMemory();
  return Memory.allocate(Form::Array, nullptr, Length.Number, Initial);
}

/// Whether \p Count elements from \p Start lie within \p Sequence.
static bool spans(Value Sequence, Value Start, const Integer &Count = 1) {
  return Start.integer() >= 0 && Count >= 0 &&
         Start.integer() + Count <= Integer(Sequence.fields().size());
}

Applied BasicValues::applyToSequence(Operation Op, Value Argument) {
  auto OutOfBounds = [&]() -> Applied {
    if (Op == Operation::Sub || Op == Operation::VectorSub ||
        Op == Operation::Update)
      return Fault::Subscript;
    return Outcome{ExitStatus::Bug,
                   Diagnostic::error("the Basis goes outside an array")};
  };
  switch (Op) {
    using enum Operation;
  case Array:
    return createArray(Argument[0], Argument[1]);
  case Allocate:
    return createArray(Argument, Value());
  case Length:
  case VectorLength:
    return Memory.integer(IntBits, Argument.fields().size());
  case Update:
  case UnsafeUpdate:
    if (!spans(Argument[0], Argument[1]))
      return OutOfBounds();
    Argument[0][Argument[1].Number] = Argument[2];
    return unit();
  case Copy:
    if (!spans(Argument[0], Argument[1], Argument[4].integer()) ||
        !spans(Argument[2], Argument[3], Argument[4].integer()))
      return OutOfBounds();
    std::memmove(Argument[0].fields().data() + Argument[1].Number,
                 Argument[2].fields().data() + Argument[3].Number,
                 Argument[4].Number * sizeof(Value));
    return unit();
  case Freeze:
  case Thaw:
    Argument.Kind = Op == Freeze ? Form::Vector : Form::Array;
    return Argument;
  case Reinterpret:
    return Argument;
  default:
    if (!spans(Argument[0], Argument[1]))
      return OutOfBounds();
    return Argument[0][Argument[1].Number];
  }
}

Applied BasicValues::callService(unsigned Number, Value Argument) {
  std::string Buffer = bytesOf(Argument[4]);
  int64_t Result =
      Host.call(static_cast<host::Service>(Number), Argument[0].Number,
                Argument[1].Number, Argument[2].Number, bytesOf(Argument[3]),
                {Buffer.data(), Buffer.size()});
  if (std::optional<Outcome> Ending = Host.ending())
    return *Ending;
  for (size_t Index = 0; Index < Buffer.size(); ++Index)
    Argument[4][Index] = makeWord(8, Buffer[Index]);
  return Memory.integer(64, Result);
}

Applied BasicValues::apply(core::Primitive Which, Value Argument) {
  switch (Which.Op) {
    using enum Operation;
  case Equal:
    return truth(areEqual(Argument[0], Argument[1]));
  case Assign:
    Argument[0][0] = Argument[1];
    return unit();
  case ExnName:
    return Memory.string(Argument[0].info<Spelling>()->Text);
  case ExnPlace: {
    std::string Text;
    if (const auto *Where = Argument.info<Location>())
      llvm::raw_string_ostream(Text) << Where->File->place(Where->Range);
    return Memory.string(Text);
  }
  case OnUncaught:
    LastResort = Argument;
    return unit();
  case Service:
    return callService(Which.Number, Argument);
  default:
    return Which.Op >= Array && Which.Op <= Reinterpret
               ? applyToSequence(Which.Op, Argument)
               : applyToNumber(Which, Argument);
  }
}

} // namespace lockstep::sml::rules
