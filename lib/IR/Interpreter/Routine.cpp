#include "Routine.h"

#include "lockstep/IR/ControlFlow.h"

#include <bit>

namespace lockstep::ir {

namespace {
/// What the routines of a module share.
struct Shared {
  explicit Shared(Heap &Memory) : Memory(Memory) {}

  Heap &Memory;
  Image Result;
  llvm::DenseMap<const Value *, Slot> Statics;

  Slot addStatic(const Value *Named, Datum Contents) {
    Result.Statics.push_back(Contents);
    return Statics[Named] = ~static_cast<Slot>(Result.Statics.size() - 1);
  }
};

/// Visits blocks in reverse post-order, in which a definition comes before its
/// uses. So a variable that has no register at its use is free.
class Translator {
public:
  Translator(Shared &Whole, Routine &Into) : Whole(Whole), Into(Into) {}

  /// Returns the free variables, in the order of the closure's fields.
  std::vector<const Value *> run();

private:
  Slot define(const Value *Defined);
  Slot use(const Value *Used);
  SlotList define(ArrayRef<Value *> Defined);
  SlotList use(ArrayRef<const Value *> Used);
  void translate(const Instruction &Inst);
  Capture translateNested(const Function &Fn);

  Shared &Whole;
  Routine &Into;
  llvm::DenseMap<const Value *, Slot> Registers;
  llvm::DenseMap<const Block *, ptrdiff_t> Starts;
  std::vector<const Value *> Free;
};
} // namespace

static Datum evaluateConstant(const Value &Constant, Heap &Memory) {
  if (Constant.is(ValueKind::Undefined))
    return {};
  if (Constant.Ty->isBytes())
    return Memory.constantBytes(Constant.Bytes);
  if (Constant.Ty->is(TypeKind::Real))
    return Memory.number(std::bit_cast<int64_t>(Constant.Real));
  if (Constant.Ty->is(TypeKind::Word))
    return Memory.number(static_cast<int64_t>(Constant.Number.lowBits()));
  return Memory.number(Constant.Number);
}

Slot Translator::define(const Value *Defined) {
  return Registers.try_emplace(Defined, Registers.size()).first->second;
}

Slot Translator::use(const Value *Used) {
  if (auto Found = Whole.Statics.find(Used); Found != Whole.Statics.end())
    return Found->second;
  if (Used->is(ValueKind::Constant) || Used->is(ValueKind::Undefined))
    return Whole.addStatic(Used, evaluateConstant(*Used, Whole.Memory));
  if (!Registers.contains(Used))
    Free.push_back(Used);
  return define(Used);
}

SlotList Translator::define(ArrayRef<Value *> Defined) {
  SlotList Slots;
  for (const Value *Each : Defined)
    Slots.push_back(define(Each));
  return Slots;
}

SlotList Translator::use(ArrayRef<const Value *> Used) {
  SlotList Slots;
  for (const Value *Each : Used)
    Slots.push_back(use(Each));
  return Slots;
}

/// The other operands are only moved or stored.
static unsigned countExamined(const Instruction &Inst) {
  switch (Inst.Op) {
  case Opcode::Tuple:
  case Opcode::Construct:
  case Opcode::ConstructOpen:
  case Opcode::RefNew:
  case Opcode::DebugName:
  case Opcode::DebugNameUnsigned:
  case Opcode::Return:
    return 0;
  case Opcode::Closure:
  case Opcode::Call:
  case Opcode::TailCall:
  case Opcode::Try:
  case Opcode::RefSet:
  case Opcode::Fill:
  case Opcode::FieldSet:
  case Opcode::ArrayNew:
  case Opcode::ExnNew:
    return 1;
  case Opcode::ArraySet:
  case Opcode::ArrayStore:
    return 2;
  default:
    return Inst.Operands.size();
  }
}

Capture Translator::translateNested(const Function &Fn) {
  std::deque<Routine> &Routines = Whole.Result.Routines;
  uint32_t Number = Routines.size();
  Routines.push_back({&Fn});
  return {Number, use(Translator(Whole, Routines.back()).run())};
}

void Translator::translate(const Instruction &Inst) {
  Step Fresh{Inst.Op, countExamined(Inst), &Inst, use(Inst.Operands),
             define(Inst.Results)};
  for (const std::unique_ptr<Function> &Each : Inst.Functions)
    Fresh.Results.push_back(define(Each->Self));
  for (const std::unique_ptr<Function> &Each : Inst.Functions)
    Fresh.Captures.push_back(translateNested(*Each));
  for (const Edge &Out : Inst.Edges)
    Fresh.Edges.push_back({Starts.at(Out.Target) - std::ssize(Into.Steps),
                           use(Out.Args), define(Out.Target->Params)});
  Into.Steps.push_back(std::move(Fresh));
}

std::vector<const Value *> Translator::run() {
  std::vector<Block *> Order = reversePostOrder(*Into.Source);
  size_t Length = 0;
  for (const Block *Each : Order) {
    Starts[Each] = Length;
    Length += Each->Body.size();
  }
  Into.Steps.reserve(Length);

  SlotList Params = define(Into.Source->params());
  for (const Block *Each : Order)
    for (const Instruction &Inst : Each->Body)
      translate(Inst);
  Into.Params = use(Free);
  Into.Params.append(Params);
  Into.Registers = Registers.size();
  return std::move(Free);
}

Image prepare(const Module &M, Heap &Memory) {
  Shared Whole(Memory);
  for (const Value *Each : M.Globals)
    Whole.addStatic(Each, Memory.allocate(1));
  for (const std::unique_ptr<Function> &Each : M.Functions) {
    Whole.addStatic(Each->Self,
                    Memory.allocate(0, Whole.Result.Routines.size()));
    Whole.Result.Routines.push_back({Each.get()});
  }
  for (size_t Index = 0; Index < M.Functions.size(); ++Index)
    Translator(Whole, Whole.Result.Routines[Index]).run();
  return std::move(Whole.Result);
}

} // namespace lockstep::ir
