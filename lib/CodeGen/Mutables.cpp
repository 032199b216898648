#include "Mutables.h"

#include "llvm/IR/MDBuilder.h"

namespace lockstep::codegen {

using ir::Opcode;
using runtime::Header;

static void rememberCell(Generator &G, llvm::Value *Cell) {
  G.whenRarely(hasFlag(G, Cell, Header::Watched), [&] {
    G.call({"lockstepRememberCell", Routine::RareProcedure}, Cell);
  });
}

/// A global is its own address. It is a root, so it needs no barrier.
static llvm::Value *accessCell(Generator &G, const ir::Instruction &Inst,
                               ArrayRef<llvm::Value *> Operands,
                               bool NeedsBarrier) {
  const ir::Value *Source = Inst.Operands.front();
  bool IsGlobal = Source->is(ir::ValueKind::Global);
  llvm::Value *Cell = Operands.front();
  llvm::Value *Address = IsGlobal ? Cell : slotAddress(G, Cell, 0);
  Region Where =
      IsGlobal ? Region{"global", Source->Ty} : cellRegion(Source->Ty);
  if (Inst.Op == Opcode::RefGet)
    return G.fromWord(G.loadWord(Address, Where), Inst.result()->Ty);
  G.store(G.toWord(Operands[1]), Address, Where);
  if (NeedsBarrier && !IsGlobal)
    rememberCell(G, Cell);
  return nullptr;
}

llvm::Value *accessField(Generator &G, const ir::Instruction &Inst,
                         ArrayRef<llvm::Value *> Operands, unsigned Slot) {
  const ir::Type *Ty =
      Inst.Operands[0]->Ty->fieldsOf(Inst.Constructor)[Inst.Index];
  if (Ty->isUnit())
    return G.getInt64(0);
  llvm::Value *Address = slotAddress(G, Operands[0], Slot);
  Region Where = {"variable field", Ty};
  if (Inst.Op == Opcode::FieldGet)
    return G.fromWord(G.loadWord(Address, Where), Ty);
  G.store(G.toWord(Operands[1]), Address, Where);
  if (mayBePointer(Ty))
    rememberCell(G, Operands[0]);
  return nullptr;
}

/// Follows the store of \p Word at \p Address, which lies in \p Object.
static void rememberSlot(Generator &G, llvm::Value *Object,
                         llvm::Value *Address, llvm::Value *IsPointer) {
  G.whenRarely(G.CreateAnd(hasFlag(G, Object, Header::Old), IsPointer), [&] {
    G.call({"lockstepRememberSlot", Routine::RareProcedure}, Address);
  });
}

void fillSlot(Generator &G, llvm::Value *Object, unsigned Slot,
              llvm::Value *Contents, const ir::Type *Ty) {
  if (Ty->isUnit())
    return;
  llvm::Value *Address = slotAddress(G, Object, Slot);
  G.store(G.toWord(Contents), Address, FieldRegion);
  // The object is seldom old, so the runtime can test the contents.
  if (mayBePointer(Ty))
    rememberSlot(G, Object, Address, G.getTrue());
}

static llvm::Value *loadLength(Generator &G, llvm::Value *Array) {
  auto *Length = llvm::cast<llvm::LoadInst>(
      G.loadWord(slotAddress(G, Array, 0), FieldRegion));
  llvm::APInt Bound(64, Header::MaxSize * sizeof(runtime::Word));
  Length->setMetadata(llvm::LLVMContext::MD_range,
                      llvm::MDBuilder(G.getContext())
                          .createRange(llvm::APInt::getZero(64), Bound));
  return Length;
}

/// What an array holds for each \p Element: a real, or the low bytes of a word.
static llvm::Type *storageType(Generator &G, const ir::Type *Element) {
  if (Element->is(ir::TypeKind::Real))
    return G.getDoubleTy();
  return G.getIntNTy(8 * elementBytes(Element));
}

static llvm::Value *elementAddress(Generator &G, const ir::Type *Element,
                                   llvm::Value *Array, llvm::Value *Index) {
  return G.CreateGEP(storageType(G, Element), slotAddress(G, Array, 1), Index);
}

static llvm::Value *accessElement(Generator &G, const ir::Instruction &Inst,
                                  ArrayRef<llvm::Value *> Operands,
                                  bool NeedsBarrier) {
  const ir::Type *Element = Inst.Operands.front()->Ty->element();
  llvm::Value *Array = Operands[0];
  llvm::Value *Index = Operands[1];
  if (Inst.canFail())
    G.failIf(G.CreateICmpUGE(Index, loadLength(G, Array)), Inst.Where,
             "index out of bounds");
  llvm::Type *Stored = storageType(G, Element);
  llvm::Value *Address = elementAddress(G, Element, Array, Index);
  Region Where = {"element", Element};
  if (!Inst.Results.empty())
    return G.fromWord(G.toWord(G.load(Stored, Address, Where)), Element);
  G.store(G.CreateTruncOrBitCast(G.toWord(Operands[2]), Stored), Address,
          Where);
  if (NeedsBarrier)
    rememberSlot(G, Array, Address, G.isPointer(Operands[2]));
  return nullptr;
}

static llvm::Value *copyElements(Generator &G, const ir::Type *Element,
                                 ArrayRef<llvm::Value *> Operands) {
  if (mayBePointer(Element))
    return G.call({"lockstepArrayCopy", Routine::Procedure}, Operands);
  return G.CreateMemMove(
      elementAddress(G, Element, Operands[0], Operands[1]), std::nullopt,
      elementAddress(G, Element, Operands[2], Operands[3]), std::nullopt,
      G.CreateMul(Operands[4], G.getInt64(elementBytes(Element))));
}

llvm::Value *emitMutable(Generator &G, const ir::Instruction &Inst,
                         ArrayRef<llvm::Value *> Operands, bool IsImmediate) {
  const ir::Type *Stored = Inst.Operands.back()->Ty;
  bool NeedsBarrier = mayBePointer(Stored) && !IsImmediate;
  switch (Inst.Op) {
  case Opcode::RefGet:
  case Opcode::RefSet:
    return accessCell(G, Inst, Operands, NeedsBarrier);
  case Opcode::ArrayNew:
    if (Inst.Operands[1]->is(ir::ValueKind::Undefined) && !mayBePointer(Stored))
      return G.call({"lockstepArrayAllocate", Routine::Function},
                    {Operands[0], G.getInt64(elementBytes(Stored))});
    return G.call({"lockstepArrayNew", Routine::Function},
                  {Operands[0], G.toWord(Operands[1]),
                   G.getInt64(elementBytes(Stored)),
                   G.getInt64(mayBePointer(Stored))});
  case Opcode::ArrayCopy:
    return copyElements(G, Inst.Operands.front()->Ty->element(), Operands);
  case Opcode::ArrayCompare:
    return G.call({"lockstepArrayCompare", Routine::Function}, Operands);
  case Opcode::ArrayLength:
    return loadLength(G, Operands[0]);
  default:
    return accessElement(G, Inst, Operands, NeedsBarrier);
  }
}

} // namespace lockstep::codegen
