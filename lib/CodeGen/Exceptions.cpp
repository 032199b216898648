#include "Exceptions.h"

namespace lockstep::codegen {

static constexpr Region PendingRegion = {"pending"};
static constexpr unsigned NameSlot = 0;
static constexpr unsigned PayloadSlot = 0;
static constexpr unsigned TagSlot = 1;
static constexpr unsigned PlaceSlot = 2;

Exceptions::Exceptions(Generator &G, Convention &Calls, Symbols &Names,
                       const ir::Module &M)
    : G(G), Calls(Calls), Names(Names), Analysis(M),
      Pending(G.createZeroed(G.getInt64Ty(), "pending")) {}

Shape Exceptions::tag(StringRef Name) {
  Shape Contents(Layout({}, /*OwnWords=*/1));
  Contents.Words[NameSlot] = G.bytes(Name);
  return Contents;
}

Shape Exceptions::exception(const ir::Instruction &New,
                            ArrayRef<llvm::Value *> Words) {
  Shape Contents(
      Layout({New.Operands[1]->Ty, New.Operands[0]->Ty, New.result()->Ty}));
  Contents.Words[PlaceSlot] = G.bytes("");
  Contents.Words[TagSlot] = Words[0];
  Contents.Words[PayloadSlot] = Words[1];
  return Contents;
}

llvm::Constant *Exceptions::placeStatic(llvm::Constant *Exception,
                                        llvm::Constant *Place) {
  return copyStatic(G, Exception, PlaceSlot, Place);
}

static llvm::Value *tagOf(Generator &G, llvm::Value *Exception) {
  return G.loadWord(slotAddress(G, Exception, TagSlot), FieldRegion);
}

static llvm::Value *nameOf(Generator &G, llvm::Value *Exception) {
  return G.loadWord(slotAddress(G, tagOf(G, Exception), NameSlot), FieldRegion);
}

llvm::Value *Exceptions::emit(const ir::Instruction &Inst,
                              ArrayRef<llvm::Value *> Operands) {
  switch (Inst.Op) {
  case ir::Opcode::ExnIs:
    return G.CreateICmpEQ(tagOf(G, Operands[0]), Operands[1]);
  case ir::Opcode::ExnPayload:
    return loadField(G, Operands[0], PayloadSlot, Inst.result()->Ty);
  case ir::Opcode::ExnPlace:
    return loadField(G, Operands[0], PlaceSlot, Inst.result()->Ty);
  case ir::Opcode::ExnName:
    return nameOf(G, Operands[0]);
  case ir::Opcode::ExnAt:
    return G.call({"lockstepExceptionAt", Routine::RareFunction}, Operands);
  default:
    LastResortType = Inst.Operands[0]->Ty;
    G.store(Operands[0], Names.lastResort(), PendingRegion);
    return nullptr;
  }
}

void Exceptions::raise(llvm::Value *Exception) {
  if (!IsGuarded)
    return reportUncaught(Exception);
  G.store(Exception, Pending, PendingRegion);
  Calls.returnAbruptly();
}

void Exceptions::catchFrom(const ir::Value *Callee,
                           function_ref<void(llvm::Value *)> Handle) {
  if (!Analysis.mayUnwind(Callee))
    return;
  llvm::Value *Exception = G.loadWord(Pending, PendingRegion);
  G.whenRarely(G.CreateIsNotNull(Exception), [&] {
    G.store(G.getInt64(0), Pending, PendingRegion);
    Handle(Exception);
  });
}

void Exceptions::propagateFrom(const ir::Value *Callee) {
  if (!IsGuarded)
    catchFrom(Callee,
              [&](llvm::Value *Exception) { reportUncaught(Exception); });
  else if (Analysis.mayUnwind(Callee))
    G.whenRarely(G.CreateIsNotNull(G.loadWord(Pending, PendingRegion)),
                 [&] { Calls.returnAbruptly(); });
}

void Exceptions::reportUncaught(llvm::Value *Exception) {
  Uncaught = llvm::cast<llvm::CallInst>(
                 G.call({"program.uncaught", Routine::NeverReturns}, Exception))
                 ->getCalledFunction();
}

void Exceptions::defineUncaught(function_ref<void(llvm::Function &)> Begin) {
  if (!Uncaught)
    return;
  Uncaught->setLinkage(llvm::GlobalValue::InternalLinkage);
  Begin(*Uncaught);
  llvm::Value *Exception = Uncaught->getArg(0);
  // The last resort may raise in its turn, and the first name is the one shown.
  llvm::Value *FirstName = G.createZeroed(G.getInt64Ty(), "uncaught");
  G.whenRarely(G.CreateIsNull(G.loadWord(FirstName, PendingRegion)), [&] {
    G.store(nameOf(G, Exception), FirstName, PendingRegion);
    llvm::Value *LastResort = G.loadWord(Names.lastResort(), PendingRegion);
    if (LastResortType)
      G.whenRarely(G.CreateIsNotNull(LastResort), [&] {
        Calls.call(Names.enter(LastResort, LastResortType), Exception);
      });
  });
  G.call({"lockstepUncaught", Routine::NeverReturns},
         slotAddress(G, G.loadWord(FirstName, PendingRegion), 1));
}

} // namespace lockstep::codegen
