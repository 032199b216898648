#include "Origins.h"

namespace lockstep::ir {

void Origins::note(const Instruction &Inst) {
  if (llvm::is_contained({Opcode::Tuple, Opcode::Construct, Opcode::Project,
                          Opcode::Payload, Opcode::BoolNot, Opcode::TagNew,
                          Opcode::ExnNew, Opcode::ExnAt, Opcode::ArrayNew},
                         Inst.Op))
    Known[Inst.result()] = {Inst.Op, Inst.Constructor, Inst.Index,
                            Inst.Operands};
}

const Origins::Origin *Origins::find(const Value *Which, Opcode Op) const {
  auto Found = Known.find(Which);
  return Found != Known.end() && Found->second.Op == Op ? &Found->second
                                                        : nullptr;
}

Value *Origins::withoutPlace(Value *Exception) const {
  while (const Origin *Placed = find(Exception, Opcode::ExnAt))
    Exception = Placed->Operands[0];
  return Exception;
}

Value *Origins::knownField(const Instruction &Inst) const {
  const Origin *Built =
      find(Inst.Operands[0],
           Inst.Op == Opcode::Project ? Opcode::Tuple : Opcode::Construct);
  if (!Built || Built->Constructor != Inst.Constructor)
    return nullptr;
  return Built->Operands[Inst.Index];
}

/// The object whose fields \p Inst only puts together again.
Value *Origins::knownWhole(const Instruction &Inst) const {
  Value *Whole = nullptr;
  for (auto [Index, Field] : llvm::enumerate(Inst.Operands)) {
    const Origin *Taken = find(
        Field, Inst.Op == Opcode::Tuple ? Opcode::Project : Opcode::Payload);
    if (!Taken || Taken->Index != Index ||
        Taken->Constructor != Inst.Constructor ||
        (Whole && Taken->Operands[0] != Whole))
      return nullptr;
    Whole = Taken->Operands[0];
  }
  return Whole && Whole->Ty == Inst.result()->Ty ? Whole : nullptr;
}

Value *Origins::knownOfException(const Instruction &Inst, Module &M) const {
  const Origin *Built = find(withoutPlace(Inst.Operands[0]), Opcode::ExnNew);
  if (!Built)
    return nullptr;
  bool IsTest = Inst.Op == Opcode::ExnIs;
  if (Built->Operands[0] == Inst.Operands[1])
    return IsTest ? M.boolean(true) : Built->Operands[1];
  bool AreBothFresh = find(Built->Operands[0], Opcode::TagNew) &&
                      find(Inst.Operands[1], Opcode::TagNew);
  return IsTest && AreBothFresh ? M.boolean(false) : nullptr;
}

Value *Origins::knownResult(const Instruction &Inst, Module &M) const {
  switch (Inst.Op) {
  case Opcode::Project:
  case Opcode::Payload:
    return knownField(Inst);
  case Opcode::Tuple:
  case Opcode::Construct:
    return knownWhole(Inst);
  case Opcode::ExnIs:
  case Opcode::ExnPayload:
    return knownOfException(Inst, M);
  case Opcode::ArrayLength: {
    // A variable would be one more thing to keep, or to capture.
    const Origin *Built = find(Inst.Operands[0], Opcode::ArrayNew);
    return Built && Built->Operands[0]->is(ValueKind::Constant)
               ? Built->Operands[0]
               : nullptr;
  }
  default:
    return nullptr;
  }
}

} // namespace lockstep::ir
