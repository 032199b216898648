#include "lockstep/IR/Builder.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::ir {

void Builder::setPlace(Place Position) {
  Position.File =
      Position.File == Where.File ? Where.File : M.intern(Position.File);
  Where = Position;
}

Instruction &Builder::append(Opcode Op, ArrayRef<Value *> Operands,
                             ArrayRef<const Type *> Results) {
  Instruction &Fresh =
      Current->Body.emplace_back(Instruction{Op, ValueList(Operands)});
  for (const Type *Ty : Results)
    Fresh.Results.push_back(M.createVariable(Ty));
  Fresh.Where = Where;
  if (M.Keeps != Debugging::Nothing && Where && Op != Opcode::Define)
    M.setOwner(Where, *Fn);
  return Fresh;
}

Value *Builder::number(const Type *Ty, const Integer &Number) {
  if (Ty->is(TypeKind::Int))
    return integer(Number);
  return M.constant(
      Ty, Integer::fromUnsigned(Number.lowBits() & llvm::maxUIntN(Ty->bits())));
}

Value *Builder::name(Value *Variable, StringRef Name, bool IsSigned) {
  if (M.Keeps == Debugging::Variables && Variable->Ty->isShownByDebuggers())
    append(IsSigned ? Opcode::DebugName : Opcode::DebugNameUnsigned, Variable)
        .Text = M.intern(Name);
  if (Variable->is(ValueKind::Variable) && Variable->Name.empty())
    Variable->Name = M.intern(Name);
  return Variable;
}

static const Type *resultType(TypeTable &Types, char Letter,
                              ArrayRef<Value *> Operands) {
  switch (Letter) {
  case 'i':
    return Types.integer();
  case 'b':
    return Types.boolean();
  case 'r':
    return Types.real();
  case 'l':
    return Types.word(64);
  case 'w':
    return Operands.front()->Ty;
  default:
    llvm_unreachable("the signature does not fix the result type");
  }
}

Value *Builder::primitive(Opcode Op, ArrayRef<Value *> Operands,
                          StringRef Text) {
  SmallVector<const Type *, 1> Results;
  for (char Letter : info(Op).Signature.split('>').second)
    Results.push_back(resultType(types(), Letter, Operands));
  Instruction &Fresh = append(Op, Operands, Results);
  Fresh.Text = M.intern(Text);
  return Results.empty() ? nullptr : Fresh.result();
}

Value *Builder::tuple(ArrayRef<Value *> Fields) {
  if (Fields.empty())
    return unit();
  return append(Opcode::Tuple, Fields, types().tuple(typesOf(Fields))).result();
}

Value *Builder::project(Value *Tuple, unsigned Index) {
  Instruction &Fresh =
      append(Opcode::Project, Tuple, Tuple->Ty->fields()[Index]);
  Fresh.Index = Index;
  return Fresh.result();
}

Value *Builder::construct(const Type *Sum, unsigned Constructor,
                          ArrayRef<Value *> Fields) {
  Instruction &Fresh = append(Opcode::Construct, Fields, Sum);
  Fresh.Constructor = Constructor;
  return Fresh.result();
}

Value *Builder::payload(Value *Sum, unsigned Constructor, unsigned Index) {
  Instruction &Fresh =
      append(Opcode::Payload, Sum, Sum->Ty->fieldsOf(Constructor)[Index]);
  Fresh.Constructor = Constructor;
  Fresh.Index = Index;
  return Fresh.result();
}

Value *Builder::refNew(Value *Initial) {
  return append(Opcode::RefNew, Initial, types().ref(Initial->Ty)).result();
}

Value *Builder::refGet(Value *Cell) {
  return append(Opcode::RefGet, Cell, Cell->Ty->element()).result();
}

void Builder::refSet(Value *Cell, Value *Contents) {
  append(Opcode::RefSet, {Cell, Contents});
}

void Builder::defineMain(function_ref<void()> Write) {
  assert(M.Functions.empty() && "main must be the first function");
  defineBody(declareTopLevel("main", types().function({}, {})),
             [&](ArrayRef<Value *>) {
               Write();
               return nullptr;
             });
}

ValueList Builder::declareFunctions(ArrayRef<Declaration> Group) {
  Instruction &Define = append(Opcode::Define, {});
  ValueList Names;
  for (const auto &[Name, Ty] : Group)
    Names.push_back(
        Define.Functions.emplace_back(M.createFunction(Ty, Name))->Self);
  return Names;
}

Value *Builder::declareTopLevel(StringRef Name, const Type *Ty) {
  return M.Functions.emplace_back(M.createFunction(Ty, Name))->Self;
}

void Builder::defineBody(Value *Name, Body Write) {
  llvm::SaveAndRestore InFunction(Fn, Name->Fn);
  llvm::SaveAndRestore InBlock(Current, createBlock(Name->Ty->params()));
  llvm::SaveAndRestore AtPlace(Where);
  Fn->Where = Where;
  Value *Result = Write(Fn->params());
  append(Opcode::Return, Result ? ArrayRef(Result) : ArrayRef<Value *>());
  markTailCalls(*Fn);
}

Value *Builder::lambda(StringRef Name, const Type *Ty, Body Write) {
  Value *Self = declareFunctions({{Name, Ty}}).front();
  defineBody(Self, Write);
  return Self;
}

Value *Builder::call(Value *Callee, ArrayRef<Value *> Args) {
  Instruction &Fresh = append(Opcode::Call, Callee, Callee->Ty->results());
  Fresh.Operands.append(Args.begin(), Args.end());
  return Fresh.Results.empty() ? nullptr : Fresh.result();
}

Value *Builder::tryCall(Value *Callee, ArrayRef<Value *> Args,
                        function_ref<void(Value *)> Caught) {
  const Type *Result = Callee->Ty->results().front();
  Block *Returned = createBlock(Result);
  Block *Raised = createBlock(types().exception());
  Instruction &Try = append(Opcode::Try, Callee, {Result, types().exception()});
  Try.Operands.append(Args.begin(), Args.end());
  Try.Edges = {{Returned, {Try.Results[0]}}, {Raised, {Try.Results[1]}}};
  moveTo(Raised);
  Caught(Raised->Params.front());
  return enterJoin(Returned);
}

Block *Builder::createBlock(ArrayRef<const Type *> Params) {
  Block *Fresh = Fn->addBlock();
  for (const Type *Ty : Params)
    Fresh->Params.push_back(M.createVariable(Ty));
  return Fresh;
}

void Builder::jump(Block *Target, ArrayRef<Value *> Args) {
  append(Opcode::Jump, {}).Edges = {{Target, ValueList(Args)}};
}

void Builder::branch(Value *Condition, Block *Then, Block *Else) {
  append(Opcode::If, Condition).Edges = {{Then}, {Else}};
}

Block *Builder::createJoin(const Type *Result) {
  return Result ? createBlock(Result) : createBlock();
}

void Builder::finishArm(Block *Join, Value *Result) {
  jump(Join, ArrayRef(&Result, Join->Params.size()));
}

Value *Builder::enterJoin(Block *Join) {
  moveTo(Join);
  return Join->Params.empty() ? nullptr : Join->Params.front();
}

Value *Builder::ifThenElse(Value *Condition, const Type *Result, Code Then,
                           Code Else) {
  Block *WhenTrue = createBlock();
  Block *WhenFalse = createBlock();
  Block *Join = createJoin(Result);
  branch(Condition, WhenTrue, WhenFalse);
  moveTo(WhenTrue);
  finishArm(Join, Then());
  moveTo(WhenFalse);
  finishArm(Join, Else());
  return enterJoin(Join);
}

void Builder::ifThen(Value *Condition, function_ref<void()> Then) {
  Block *WhenTrue = createBlock();
  Block *Join = createBlock();
  branch(Condition, WhenTrue, Join);
  moveTo(WhenTrue);
  Then();
  jump(Join);
  moveTo(Join);
}

void Builder::whileLoop(Code Condition, function_ref<void()> Repeat) {
  Block *Header = createBlock();
  Block *Again = createBlock();
  Block *Exit = createBlock();
  jump(Header);
  moveTo(Header);
  branch(Condition(), Again, Exit);
  moveTo(Again);
  Repeat();
  jump(Header);
  moveTo(Exit);
}

Value *Builder::match(Value *Sum, const Type *Result,
                      function_ref<Value *(unsigned, ArrayRef<Value *>)> Arm) {
  ArrayRef<Constructor> Cases = Sum->Ty->constructors();
  std::vector<Edge> Edges(Cases.size());
  for (Edge &Out : Edges)
    Out.Target = createBlock();
  append(Opcode::Match, Sum).Edges = Edges;

  Block *Join = createJoin(Result);
  for (unsigned Which = 0; Which < Cases.size(); ++Which) {
    moveTo(Edges[Which].Target);
    ValueList Fields;
    while (Fields.size() < Cases[Which].Fields.size())
      Fields.push_back(payload(Sum, Which, Fields.size()));
    finishArm(Join, Arm(Which, Fields));
  }
  return enterJoin(Join);
}

Value *Builder::fail(const Twine &Message, const Type *Result) {
  append(Opcode::Fail, {}).Text = M.intern(Message.str());
  moveTo(createBlock());
  return Result ? M.undefined(Result) : nullptr;
}

void Builder::failIf(Value *Condition, const Twine &Message) {
  ifThen(Condition, [&] { fail(Message); });
}

} // namespace lockstep::ir
