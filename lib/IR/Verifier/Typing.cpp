#include "Typing.h"

#include "lockstep/IR/Printer.h"
#include "lockstep/Support/HostSession.h"
#include "lockstep/Support/RealFunctions.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::ir {

namespace {
using Types = ArrayRef<const Type *>;
using Values = ArrayRef<Value *>;

/// Each check returns whether it holds, so that a rule is a conjunction in
/// which every part may rely on those before it.
class Typing {
public:
  Typing(const Instruction &Inst, const Function &Fn)
      : Inst(Inst), Fn(Fn), Operands(Inst.Operands), Results(Inst.Results) {}

  bool check() { return checkRule() && checkText() && checkEdges(); }

  std::string Error;

private:
  bool reject(const Twine &Why);
  bool count(const Twine &Noun, size_t Found, size_t Wanted);
  bool mismatch(const Twine &What, const Value *Found, const Twine &Wanted);
  bool match(const Twine &Noun, Values Found, Types Wanted);
  bool kind(const Twine &Noun, Values List, size_t Index, TypeKind Wanted);

  bool shape(size_t OperandCount, size_t ResultCount) {
    return count("operand", Operands.size(), OperandCount) &&
           count("result", Results.size(), ResultCount);
  }
  bool operandIs(size_t Index, TypeKind Wanted) {
    return kind("operand", Operands, Index, Wanted);
  }
  bool operandIs(size_t Index, const Type *Wanted);
  bool resultIs(TypeKind Wanted) { return kind("result", Results, 0, Wanted); }
  bool yields(Types Wanted) { return match("result", Results, Wanted); }
  bool fits(StringRef Noun, Values List, size_t Index, char Letter);
  bool inRange(StringRef Noun, size_t Index, size_t Count);

  const Type *operand(size_t Index) const { return Operands[Index]->Ty; }
  const Type *result() const { return Results.front()->Ty; }

  bool checkRule();
  bool checkSignature(StringRef Signature);
  bool checkData();
  bool checkMutableData();
  bool checkException();
  bool checkControl();
  bool checkCallee();
  bool checkArguments();
  bool checkClosure();
  bool checkTailCall();
  bool checkTry();
  bool checkText();
  bool checkEdges();
  size_t edgeCount() const;

  const Instruction &Inst;
  const Function &Fn;
  Values Operands;
  Values Results;
};
} // namespace

static StringRef describe(TypeKind Kind) {
  static constexpr StringRef Descriptions[] = {
      "int",        "bool",  "a word",   "real", "a tuple", "a sum",
      "a function", "a ref", "an array", "exn",  "a tag"};
  return Descriptions[static_cast<size_t>(Kind)];
}

bool Typing::reject(const Twine &Why) {
  Error = Why.str();
  return false;
}

bool Typing::count(const Twine &Noun, size_t Found, size_t Wanted) {
  return Found == Wanted ||
         reject("expected " + Twine(Wanted) + " " + Noun +
                (Wanted == 1 ? "" : "s") + ", found " + Twine(Found));
}

bool Typing::mismatch(const Twine &What, const Value *Found,
                      const Twine &Wanted) {
  return reject(What + " has type " + toString(Found->Ty) + ", expected " +
                Wanted);
}

bool Typing::match(const Twine &Noun, Values Found, Types Wanted) {
  if (!count(Noun, Found.size(), Wanted.size()))
    return false;
  for (size_t Index = 0; Index < Found.size(); ++Index)
    if (Found[Index]->Ty != Wanted[Index])
      return mismatch(Noun + " " + Twine(Index + 1), Found[Index],
                      toString(Wanted[Index]));
  return true;
}

bool Typing::kind(const Twine &Noun, Values List, size_t Index,
                  TypeKind Wanted) {
  return List[Index]->Ty->is(Wanted) ||
         mismatch(Noun + " " + Twine(Index + 1), List[Index], describe(Wanted));
}

bool Typing::operandIs(size_t Index, const Type *Wanted) {
  return operand(Index) == Wanted ||
         mismatch("operand " + Twine(Index + 1), Operands[Index],
                  toString(Wanted));
}

bool Typing::inRange(StringRef Noun, size_t Index, size_t Count) {
  return Index < Count || reject("there is no " + Noun + " " + Twine(Index) +
                                 " among " + Twine(Count));
}

/// Opcodes.def explains the letters.
bool Typing::fits(StringRef Noun, Values List, size_t Index, char Letter) {
  if (Letter == 'i')
    return kind(Noun, List, Index, TypeKind::Int);
  if (Letter == 'b')
    return kind(Noun, List, Index, TypeKind::Bool);
  if (Letter == 'r')
    return kind(Noun, List, Index, TypeKind::Real);
  if (Letter == 's')
    return List[Index]->Ty->isBytes() ||
           mismatch(Noun + " " + Twine(Index + 1), List[Index], "array word8");
  if (!kind(Noun, List, Index, TypeKind::Word))
    return false;
  if (Letter == 'v')
    return true;
  unsigned Bits = Letter == 'l' ? 64 : operand(0)->bits();
  return List[Index]->Ty->bits() == Bits ||
         mismatch(Noun + " " + Twine(Index + 1), List[Index],
                  "word" + Twine(Bits));
}

bool Typing::checkSignature(StringRef Signature) {
  auto [Takes, Gives] = Signature.split('>');
  if (!shape(Takes.size(), Gives.size()))
    return false;
  for (size_t Index = 0; Index < Takes.size(); ++Index)
    if (!fits("operand", Operands, Index, Takes[Index]))
      return false;
  return Gives.empty() || fits("result", Results, 0, Gives.front());
}

bool Typing::checkData() {
  auto HasConstructor = [&](const Type *Sum) {
    return inRange("constructor", Inst.Constructor, Sum->constructors().size());
  };
  auto FieldsOf = [&](const Type *Sum) {
    return Sum->fieldsOf(Inst.Constructor);
  };
  auto HasField = [&](Types Fields) {
    return inRange("field", Inst.Index, Fields.size());
  };
  auto YieldsField = [&](Types Fields) {
    return HasField(Fields) && yields(Fields[Inst.Index]);
  };
  switch (Inst.Op) {
  case Opcode::Tuple:
    return (!Operands.empty() || reject("a tuple needs at least one field")) &&
           shape(Operands.size(), 1) && resultIs(TypeKind::Tuple) &&
           match("operand", Operands, result()->fields());
  case Opcode::Project:
    return shape(1, 1) && operandIs(0, TypeKind::Tuple) &&
           YieldsField(operand(0)->fields());
  case Opcode::Fill:
  case Opcode::FieldSet:
    return shape(2, 0) && operandIs(0, TypeKind::Sum) &&
           HasConstructor(operand(0)) && HasField(FieldsOf(operand(0))) &&
           operandIs(1, FieldsOf(operand(0))[Inst.Index]);
  case Opcode::Construct:
  case Opcode::ConstructOpen:
    return shape(Operands.size(), 1) && resultIs(TypeKind::Sum) &&
           HasConstructor(result()) &&
           match("operand", Operands, FieldsOf(result()));
  case Opcode::Payload:
  case Opcode::FieldGet:
    return shape(1, 1) && operandIs(0, TypeKind::Sum) &&
           HasConstructor(operand(0)) && YieldsField(FieldsOf(operand(0)));
  default:
    return checkMutableData();
  }
}

bool Typing::checkMutableData() {
  auto IsIndexed = [&] {
    return operandIs(0, TypeKind::Array) && fits("operand", Operands, 1, 'l');
  };
  switch (Inst.Op) {
  case Opcode::RefNew:
    return shape(1, 1) && resultIs(TypeKind::Ref) &&
           operandIs(0, result()->element());
  case Opcode::RefGet:
    return shape(1, 1) && operandIs(0, TypeKind::Ref) &&
           yields(operand(0)->element());
  case Opcode::RefSet:
    return shape(2, 0) && operandIs(0, TypeKind::Ref) &&
           operandIs(1, operand(0)->element());
  case Opcode::ArrayNew:
    return shape(2, 1) && resultIs(TypeKind::Array) &&
           fits("operand", Operands, 0, 'l') &&
           operandIs(1, result()->element());
  case Opcode::ArrayLength:
    return shape(1, 1) && operandIs(0, TypeKind::Array) &&
           fits("result", Results, 0, 'l');
  case Opcode::ArrayGet:
  case Opcode::ArrayLoad:
    return shape(2, 1) && IsIndexed() && yields(operand(0)->element());
  case Opcode::ArraySet:
  case Opcode::ArrayStore:
    return shape(3, 0) && IsIndexed() && operandIs(2, operand(0)->element());
  case Opcode::ArrayCopy:
    return shape(5, 0) && IsIndexed() && operandIs(2, operand(0)) &&
           operandIs(3, operand(1)) && operandIs(4, operand(1));
  case Opcode::Same:
    return shape(2, 1) &&
           (operand(0)->is(TypeKind::Ref) || operand(0)->is(TypeKind::Array) ||
            mismatch("operand 1", Operands[0], "a ref or an array")) &&
           operandIs(1, operand(0)) && resultIs(TypeKind::Bool);
  default:
    return checkException();
  }
}

bool Typing::checkException() {
  auto TakesExceptionAndTag = [&] {
    return shape(2, 1) && operandIs(0, TypeKind::Exception) &&
           operandIs(1, TypeKind::Tag);
  };
  switch (Inst.Op) {
  case Opcode::TagNew:
    return shape(0, 1) && resultIs(TypeKind::Tag);
  case Opcode::ExnNew:
    return shape(2, 1) && operandIs(0, TypeKind::Tag) &&
           operandIs(1, operand(0)->element()) && resultIs(TypeKind::Exception);
  case Opcode::ExnIs:
    return TakesExceptionAndTag() && resultIs(TypeKind::Bool);
  case Opcode::ExnPayload:
    return TakesExceptionAndTag() && yields(operand(1)->element());
  case Opcode::ExnAt:
    return shape(2, 1) && operandIs(0, TypeKind::Exception) &&
           fits("operand", Operands, 1, 's') && resultIs(TypeKind::Exception);
  case Opcode::ExnPlace:
  case Opcode::ExnName:
    return shape(1, 1) && operandIs(0, TypeKind::Exception) &&
           fits("result", Results, 0, 's');
  case Opcode::OnUncaught:
    return shape(1, 0) && operandIs(0, TypeKind::Function) &&
           ((operand(0)->params().size() == 1 &&
             operand(0)->params().front()->is(TypeKind::Exception)) ||
            mismatch("operand 1", Operands[0], "a function of one exn"));
  default:
    return checkControl();
  }
}

bool Typing::checkCallee() {
  return Operands.empty() ? reject("there is no callee")
                          : operandIs(0, TypeKind::Function);
}

bool Typing::checkArguments() {
  return checkCallee() && match("argument", Inst.args(), operand(0)->params());
}

bool Typing::checkClosure() {
  if (!checkCallee() || !shape(Operands.size(), 1) ||
      !resultIs(TypeKind::Function))
    return false;
  Types Params = operand(0)->params();
  size_t Bound = Inst.args().size();
  if (!match("argument", Inst.args(), Params.take_front(Bound)))
    return false;
  return (result()->params() == Params.drop_front(Bound) &&
          result()->results() == operand(0)->results()) ||
         mismatch("result 1", Results[0],
                  "what is left of " + toString(operand(0)) +
                      " after the arguments");
}

bool Typing::checkTailCall() {
  return checkArguments() && yields({}) &&
         (operand(0)->results() == Fn.type()->results() ||
          mismatch("the callee", Inst.callee(),
                   "the results of " + toString(Fn.type())));
}

bool Typing::checkTry() {
  if (!checkArguments())
    return false;
  Types Returned = operand(0)->results();
  return shape(Operands.size(), Returned.size() + 1) &&
         match("result", Results.drop_back(), Returned) &&
         kind("result", Results, Returned.size(), TypeKind::Exception);
}

bool Typing::checkControl() {
  switch (Inst.Op) {
  case Opcode::Closure:
    return checkClosure();
  case Opcode::Call:
    return checkArguments() && yields(operand(0)->results());
  case Opcode::TailCall:
    return checkTailCall();
  case Opcode::Try:
    return checkTry();
  case Opcode::DebugName:
  case Opcode::DebugNameUnsigned:
    return shape(1, 0) && (operand(0)->isShownByDebuggers() ||
                           mismatch("operand 1", Operands[0],
                                    "a number or a bool, or a ref of one"));
  case Opcode::Define:
  case Opcode::Jump:
  case Opcode::Fail:
    return shape(0, 0);
  case Opcode::If:
    return shape(1, 0) && operandIs(0, TypeKind::Bool);
  case Opcode::Match:
    return shape(1, 0) && operandIs(0, TypeKind::Sum);
  case Opcode::Return:
    return match("operand", Operands, Fn.type()->results()) && yields({});
  case Opcode::Raise:
    return shape(1, 0) && operandIs(0, TypeKind::Exception);
  default:
    llvm_unreachable("an opcode has neither a signature nor a typing rule");
  }
}

bool Typing::checkRule() {
  StringRef Signature = info(Inst.Op).Signature;
  return Signature.empty() ? checkData() : checkSignature(Signature);
}

bool Typing::checkText() {
  if (Inst.Op == Opcode::System)
    return findService(Inst.Text) ||
           reject("there is no service '" + Inst.Text + "'");
  if (Inst.Op != Opcode::RealApply && Inst.Op != Opcode::RealApply2)
    return true;
  const RealFunction *Applied = findRealFunction(Inst.Text);
  bool IsUnary = Inst.Op == Opcode::RealApply;
  return (Applied && (Applied->Unary != nullptr) == IsUnary) ||
         reject("there is no function '" + Inst.Text + "' of " +
                (IsUnary ? "one real" : "two reals"));
}

size_t Typing::edgeCount() const {
  if (Inst.Op == Opcode::Match)
    return operand(0)->constructors().size();
  if (Inst.Op == Opcode::If || Inst.Op == Opcode::Try)
    return 2;
  return Inst.Op == Opcode::Jump ? 1 : 0;
}

bool Typing::checkEdges() {
  if (!count("edge", Inst.Edges.size(), edgeCount()))
    return false;
  for (size_t Index = 0; Index < Inst.Edges.size(); ++Index) {
    const Edge &Out = Inst.Edges[Index];
    if (!match("argument", Out.Args, typesOf(Out.Target->Params)))
      return reject("on edge " + Twine(Index + 1) + ", " + Error);
  }
  return true;
}

std::string findTypeError(const Instruction &Inst, const Function &Fn) {
  Typing Rule(Inst, Fn);
  return Rule.check() ? "" : Rule.Error;
}

} // namespace lockstep::ir
