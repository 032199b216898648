#include "Symbols.h"

#include "lockstep/IR/Walk.h"

namespace lockstep::codegen {

using runtime::Header;

/// The address of the code comes first in a closure.
static constexpr unsigned CodeWords = 1;

Symbols::Symbols(Generator &G, Convention &Calls, const ir::Module &M)
    : G(G), Calls(Calls) {
  // No name in the runtime or the C library has a dot.
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions)
    Code[Fn.get()] = Calls.declare(Fn->type(), "fn." + Fn->name());
  findClosureBodies(M);
  placeGlobals(M);
  findGlobalsSetOnce(M);
}

void Symbols::findGlobalsSetOnce(const ir::Module &M) {
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions)
    ir::forEachInstruction(*Fn, [&](const ir::Instruction &Inst) {
      if (Inst.Op != ir::Opcode::RefSet ||
          !Inst.Operands[0]->is(ir::ValueKind::Global))
        return;
      auto [Entry, IsFirst] = SetOnce.try_emplace(Inst.Operands[0]);
      Entry->second = IsFirst && Fn.get() == &M.main();
    });
}

void Symbols::findClosureBodies(const ir::Module &M) {
  ir::forEachInstruction(M, [&](const ir::Instruction &Inst) {
    ir::forEachUse(Inst, [&](ir::Value *const &Use) {
      if (!Use->Fn)
        return;
      bool IsBody =
          Inst.Op == ir::Opcode::Closure && &Use == Inst.Operands.data();
      unsigned Captures = IsBody ? Inst.args().size() : 0;
      unsigned &Agreed =
          OwnCaptures.try_emplace(Use->Fn, Captures).first->second;
      if (Agreed != Captures)
        Agreed = 0;
    });
  });
}

void Symbols::placeGlobals(const ir::Module &M) {
  auto IsRoot = [](const ir::Value *Global) {
    return mayBePointer(Global->Ty->element());
  };
  Roots =
      G.createZeroed(llvm::ArrayType::get(
                         G.getInt64Ty(), 1 + llvm::count_if(M.Globals, IsRoot)),
                     "roots");
  int64_t Used = 1;
  for (const ir::Value *Global : M.Globals)
    Constants[Global] =
        IsRoot(Global)
            ? G.offset(Roots, sizeof(runtime::Word) * Used++)
            : G.createZeroed(G.getInt64Ty(), "global." + Global->Name);
}

llvm::Value *Symbols::makeInteger(const Integer &Number) {
  if (std::optional<runtime::Word> Small = smallWord(Number))
    return G.getInt64(*Small);
  Shape Big(Layout({}));
  for (uint64_t Limb : Number.magnitude())
    Big.Words.push_back(G.getInt64(Limb));
  Big.Head = Header::make(Big.Words.size(), /*RawWords=*/0,
                          /*Tag=*/Number.isNegative(), Header::AllRaw);
  return makeStatic(G, Big);
}

llvm::Value *Symbols::makeConstant(const ir::Value &Source) {
  llvm::Type *Ty = G.registerType(Source.Ty);
  if (Source.Fn)
    return makeStatic(G, closure(*Source.Fn, {}));
  // The collector may meet an undefined value, so it must be an immediate.
  if (Source.is(ir::ValueKind::Undefined))
    return llvm::Constant::getNullValue(Ty);
  if (Source.Ty->is(ir::TypeKind::Int))
    return makeInteger(Source.Number);
  if (Source.Ty->isBytes())
    return G.bytes(Source.Bytes);
  if (Source.Ty->is(ir::TypeKind::Real))
    return llvm::ConstantFP::get(Ty, Source.Real);
  return llvm::ConstantInt::get(Ty, Source.Number.lowBits());
}

llvm::Value *Symbols::constant(const ir::Value *Source) {
  llvm::Value *&Known = Constants[Source];
  if (!Known)
    Known = makeConstant(*Source);
  return Known;
}

const Layout &Symbols::layout(ArrayRef<const ir::Type *> Fields) {
  return Layouts.try_emplace(Fields.data(), Fields).first->second;
}

llvm::Function *Symbols::entryPoint(const ir::Function &Fn, unsigned Captures) {
  if (OwnCaptures.lookup(&Fn) == Captures)
    return code(Fn);
  llvm::Function *&Entry = EntryPoints[{&Fn, Captures}];
  if (!Entry)
    Entry = Calls.declare(Fn.type(), "enter." + Fn.name());
  return Entry;
}

Shape Symbols::closure(const ir::Function &Fn,
                       ArrayRef<llvm::Value *> Captured) {
  Layout Slots(Fn.type()->params().take_front(Captured.size()), CodeWords);
  Shape Contents(Slots);
  Contents.Words[0] =
      G.CreatePtrToInt(entryPoint(Fn, Captured.size()), G.getInt64Ty());
  for (auto [Index, Word] : llvm::enumerate(Captured))
    Contents.Words[Slots.slot(Index)] = Word;
  return Contents;
}

Convention::Callee Symbols::enter(llvm::Value *Object, const ir::Type *Ty) {
  return {G.load(G.getPtrTy(), slotAddress(G, Object, 0), FieldRegion), Ty,
          Object};
}

Convention::Values Symbols::receive(llvm::Function &Entry,
                                    const ir::Function &Fn, unsigned Captures) {
  ArrayRef<const ir::Type *> Captured =
      Fn.type()->params().take_front(Captures);
  Layout Slots(Captured, CodeWords);
  Convention::Values Params;
  for (auto [Index, Ty] : llvm::enumerate(Captured))
    Params.push_back(
        loadField(G, Convention::closureOf(Entry), Slots.slot(Index), Ty));
  Params.append(Calls.receive(Entry, Fn.type()->params().drop_front(Captures)));
  return Params;
}

Convention::Values Symbols::receive(const ir::Function &Fn) {
  return receive(*code(Fn), Fn, OwnCaptures.lookup(&Fn));
}

void Symbols::defineEntryPoints(
    function_ref<void(llvm::Function &, const ir::Function &)> Begin) {
  for (auto [Key, Entry] : EntryPoints) {
    auto [Fn, Captures] = Key;
    Begin(*Entry, *Fn);
    Calls.tailCall({code(*Fn), Fn->type()}, receive(*Entry, *Fn, Captures));
  }
}

/// Follows ProgramInfo and InputInfo in ABI.h, field for field.
void Symbols::describeProgram(const ir::Module &M, llvm::Function *Start) {
  SmallVector<llvm::Constant *> Inputs;
  for (const Input &Each : M.Inputs)
    Inputs.push_back(llvm::ConstantStruct::getAnon(
        {G.string(Each.Name), G.getInt64(Each.IsNatural)}));
  llvm::GlobalVariable *Program = G.createConstant(
      llvm::ConstantStruct::getAnon(
          {Start,
           G.createConstant(
               llvm::ConstantStruct::getAnon(G.getContext(), Inputs), "inputs"),
           G.getInt64(Inputs.size()), Roots,
           G.getInt64(Roots->getValueType()->getArrayNumElements())}),
      "LockstepProgram");
  Program->setLinkage(llvm::GlobalValue::ExternalLinkage);
  if (M.HasCommandLine)
    G.createConstant(G.getInt8(1), "LockstepHasCommandLine")
        ->setLinkage(llvm::GlobalValue::ExternalLinkage);
}

} // namespace lockstep::codegen
