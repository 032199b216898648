// Expressions, but for matches, exceptions and primitives.

#include "Lower/Lowerer.h"
#include "lockstep/Support/Limits.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using core::Expression;
using ir::Value;
using Form = Expression::Form;

/// A few lines can have exponentially many instances.
static constexpr size_t PhrasesForAnyProgram = 1'500'000;

bool Lowerer::isBeyondLimits(const Location &Where) {
  size_t MostPhrases = PhrasesForAnyProgram + Checked.SourceBytes;
  if (!HasReachedLimit &&
      (++Work > MostPhrases || Types.IsExhausted || isStackLow())) {
    HasReachedLimit = true;
    Report
        .limit(*Where.File, Where.Range,
               "the program grows too large when its polymorphism and "
               "functors are specialised; the limits are " +
                   Twine(MostPhrases) + " phrases, and types of " +
                   Twine(MaxNesting) + " levels")
        .note("'lockstep eval' runs it as it is");
  }
  return HasReachedLimit;
}

Value *Lowerer::lowerConstant(const core::Constant &Literal, Monotype *Ty) {
  ir::Module &M = Code.module();
  const syntax::Constant &Source = *Literal.Source;
  if (Ty->is(Monotype::Form::Vector))
    return M.bytes(Source.Text);
  if (Ty->is(Monotype::Form::Real))
    return M.real(Literal.Real);
  return Code.number(Types.lower(Ty), Source.Number);
}

/// Leaves a record unbuilt, for its fields may be all that is wanted.
Subject *Lowerer::lowerSubject(const Expression &Phrase) {
  if (Phrase.Kind == Form::Variable && Phrase.Binder->IsArgument &&
      !HasReachedLimit)
    return find(Phrase.Binder).Argument;
  if (Phrase.Kind != Form::Record)
    return Parts.of(typeOf(Phrase), lowerExpression(Phrase));
  std::vector<Subject *> Fields(Phrase.Parts.size());
  for (auto [Index, Part] : llvm::enumerate(Phrase.Parts))
    Fields[Phrase.positionOf(Index)] = lowerSubject(*Part);
  return Parts.record(typeOf(Phrase), Fields);
}

Value *Lowerer::construct(Monotype *Data, Symbol Name, Subject *Argument) {
  if (Data->is(Monotype::Form::Bool))
    return Code.boolean(Name->Text == "true");
  if (Data->is(Monotype::Form::Reference))
    return Code.refNew(Parts.load(Argument));
  unsigned Which = Types.numberOf(Data, Name);
  if (!Types.argumentOf(Data, Which))
    return Code.construct(Data->Sum, Which);
  if (!Data->Sum)
    return Parts.load(Argument);
  if (Types.isFlattened(Data, Which))
    return Code.construct(Data->Sum, Which, Parts.loadFields(Argument));
  return Code.construct(Data->Sum, Which, Parts.load(Argument));
}

Value *Lowerer::lowerList(const Expression &Phrase) {
  ir::ValueList Elements;
  for (const Expression *Each : Phrase.Parts)
    Elements.push_back(lowerExpression(*Each));
  Monotype *Ty = typeOf(Phrase);
  Value *List = construct(Ty, intern("nil"), nullptr);
  unsigned Cons = Types.numberOf(Ty, intern("::"));
  if (!Elements.empty())
    Types.argumentOf(Ty, Cons);
  for (Value *Each : llvm::reverse(Elements))
    List = Code.construct(Ty->Sum, Cons, {Each, List});
  return List;
}

void Lowerer::defineBody(Value *Self, ir::Builder::Body Write) {
  FunctionState Inner{.Self = Self};
  llvm::SaveAndRestore InFunction(Function, &Inner);
  llvm::SaveAndRestore<ir::Block *> Unhandled(Handler, nullptr);
  Code.defineBody(Self, [&](ArrayRef<Value *> Parameters) {
    Value *Result = Write(Parameters);
    closeGaps();
    return Result;
  });
  if (!Inner.MayRaise)
    Quiet.insert(Self);
}

/// \p Phrase is a `fn`, or else a constructor or a primitive.
void Lowerer::defineFunction(Value *Self, const Expression &Phrase) {
  Monotype *Ty = typeOf(Phrase);
  moveTo(Phrase.Where);
  defineBody(Self, [&](ArrayRef<Value *> Parameters) {
    Subject *Argument = Parts.received(Ty->Parts[0], Parameters);
    return Phrase.Kind == Form::Fn ? lowerMatch(Argument, Phrase, Ty->Parts[1])
                                   : applyDirectly(Phrase, Argument);
  });
}

Value *Lowerer::lowerFunction(const Expression &Phrase, StringRef Name) {
  Value *Self = Code.declareFunctions({{Name, Types.lower(typeOf(Phrase))}})[0];
  defineFunction(Self, Phrase);
  return Self;
}

Value *Lowerer::applyDirectly(const Expression &Callee, Subject *Argument) {
  if (Callee.Kind == Form::Primitive)
    return lowerPrimitive(Callee, Argument);
  if (Callee.Kind == Form::Constructor)
    return construct(typeOf(Callee)->Parts[1], Callee.Which->Name, Argument);
  Value *Tag = use(Callee.Binder);
  return Code
      .append(ir::Opcode::ExnNew, {Tag, Parts.load(Argument)},
              Code.types().exception())
      .result();
}

Value *Lowerer::lowerApplication(const Expression &Phrase) {
  const Expression &Callee = *Phrase.Parts[0];
  if (Callee.Kind == Form::Primitive &&
      Callee.Operator.Op == core::Operation::Equal)
    if (Value *Test = lowerConstantTest(*Phrase.Parts[1]))
      return Test;
  bool IsDirect =
      Callee.Kind >= Form::Primitive && Callee.Kind <= Form::Exception;
  Value *Target = IsDirect ? nullptr : lowerExpression(Callee);
  Subject *Argument = lowerSubject(*Phrase.Parts[1]);
  if (HasReachedLimit)
    return undefined(Phrase);
  moveTo(Callee.Where);
  if (IsDirect)
    return applyDirectly(Callee, Argument);
  ir::ValueList Arguments = Parts.loadArguments(Argument);
  return Phrase.CallsLibrary ? callLibrary(Callee.Where, Target, Arguments)
                             : call(Target, Arguments);
}

/// Nested conditionals, as `andalso` and `orelse` are, jump straight to where
/// their result leads.
void Lowerer::lowerCondition(const Expression &Phrase, ir::Block *Then,
                             ir::Block *Else) {
  if (Phrase.Kind == Form::Constructor)
    return Code.jump(Phrase.Which->Name->Text == "true" ? Then : Else);
  if (Phrase.Kind != Form::If)
    return Code.branch(lowerExpression(Phrase), Then, Else);
  ir::Block *Arms[] = {Code.createBlock(), Code.createBlock()};
  lowerCondition(*Phrase.Parts[0], Arms[0], Arms[1]);
  for (auto [Index, Arm] : llvm::enumerate(Arms)) {
    Code.moveTo(Arm);
    lowerCondition(*Phrase.Parts[1 + Index], Then, Else);
  }
}

Value *Lowerer::lowerIf(const Expression &Phrase) {
  ir::Block *Arms[] = {Code.createBlock(), Code.createBlock()};
  ir::Block *Join = Code.createBlock(Types.lower(typeOf(Phrase)));
  lowerCondition(*Phrase.Parts[0], Arms[0], Arms[1]);
  for (auto [Index, Arm] : llvm::enumerate(Arms)) {
    Code.moveTo(Arm);
    Code.jump(Join, lowerExpression(*Phrase.Parts[1 + Index]));
  }
  Code.moveTo(Join);
  return Join->Params[0];
}

Value *Lowerer::lowerExpression(const Expression &Phrase) {
  if (isBeyondLimits(Phrase.Where))
    return undefined(Phrase);
  if (Code.module().Keeps != ir::Debugging::Nothing)
    moveTo(Phrase.Where);
  auto IsFunction = [&] {
    return typeOf(Phrase)->is(Monotype::Form::Function);
  };
  switch (Phrase.Kind) {
  case Form::Constant:
    return lowerConstant(*Phrase.Literal, typeOf(Phrase));
  case Form::Variable:
    return use(Phrase.Binder, Phrase.TypeArguments);
  case Form::Primitive:
    return lowerFunction(Phrase, "primitive");
  case Form::Constructor:
    return IsFunction()
               ? lowerFunction(Phrase, Phrase.Which->Name->Text)
               : construct(typeOf(Phrase), Phrase.Which->Name, nullptr);
  case Form::Exception:
    return IsFunction() ? lowerFunction(Phrase, Phrase.Binder->Name->Text)
                        : packetOf(Phrase.Binder);
  case Form::Record:
    return Parts.load(lowerSubject(Phrase));
  case Form::List:
    return lowerList(Phrase);
  case Form::Select: {
    Subject *Record = lowerSubject(*Phrase.Parts[0]);
    return Parts.load(
        Parts.field(Record, findLabel(Record->Ty->Labels, Phrase.Labels[0])));
  }
  case Form::Fn:
    return lowerFunction(Phrase, Function->Self ? Function->Self->Name : "fn");
  case Form::Apply:
    return lowerApplication(Phrase);
  case Form::Let:
    lowerDeclarations(Phrase.Locals);
    return lowerExpression(*Phrase.Parts[0]);
  case Form::If:
    return lowerIf(Phrase);
  case Form::Case:
    return lowerMatch(lowerSubject(*Phrase.Parts[0]), Phrase, typeOf(Phrase));
  case Form::Raise: {
    Value *Exception = lowerExpression(*Phrase.Parts[0]);
    raise(Exception, placeOf(Phrase.Where));
    Code.moveTo(Code.createBlock());
    return undefined(Phrase);
  }
  case Form::Handle:
    return lowerHandle(Phrase);
  }
  llvm_unreachable("an expression has one of those forms");
}

} // namespace lockstep::sml
