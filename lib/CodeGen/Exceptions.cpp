#include "Exceptions.h"

namespace lockstep::codegen {

static constexpr Region PendingRegion = {"pending"};
static constexpr unsigned NameSlot = 0;
static constexpr unsigned PayloadSlot = 0;
static constexpr unsigned TagSlot = 1;

Exceptions::Exceptions(Generator &G, Convention &Calls, const ir::Module &M)
    : G(G), Calls(Calls), Analysis(M),
      Pending(G.createZeroed(G.getInt64Ty(), "pending")) {}

Shape Exceptions::tag(StringRef Name) {
  Shape Contents(Layout({}, /*OwnWords=*/1));
  Contents.Words[NameSlot] = G.CreatePtrToInt(G.string(Name), G.getInt64Ty());
  return Contents;
}

Shape Exceptions::exception(const ir::Instruction &New,
                            ArrayRef<llvm::Value *> Words) {
  Shape Contents(Layout({New.Operands[1]->Ty, New.Operands[0]->Ty}));
  Contents.Words[TagSlot] = Words[0];
  Contents.Words[PayloadSlot] = Words[1];
  return Contents;
}

static llvm::Value *tagOf(Generator &G, llvm::Value *Exception) {
  return G.loadWord(slotAddress(G, Exception, TagSlot), FieldRegion);
}

llvm::Value *Exceptions::hasTag(llvm::Value *Exception, llvm::Value *Tag) {
  return G.CreateICmpEQ(tagOf(G, Exception), Tag);
}

llvm::Value *Exceptions::payload(llvm::Value *Exception, const ir::Type *Ty) {
  return loadField(G, Exception, PayloadSlot, Ty);
}

void Exceptions::raise(llvm::Value *Exception) {
  if (!Analysis.hasHandlers())
    return reportUncaught(Exception);
  G.store(Exception, Pending, PendingRegion);
  Calls.returnAbruptly();
}

void Exceptions::catchFrom(const ir::Value *Callee,
                           function_ref<void(llvm::Value *)> Handle) {
  if (!Analysis.mayRaise(Callee))
    return;
  llvm::Value *Exception = G.loadWord(Pending, PendingRegion);
  G.whenRarely(G.CreateIsNotNull(Exception), [&] {
    G.store(G.getInt64(0), Pending, PendingRegion);
    Handle(Exception);
  });
}

void Exceptions::propagateFrom(const ir::Value *Callee) {
  if (Analysis.mayRaise(Callee))
    G.whenRarely(G.CreateIsNotNull(G.loadWord(Pending, PendingRegion)),
                 [&] { Calls.returnAbruptly(); });
}

void Exceptions::reportUncaught(llvm::Value *Exception) {
  llvm::Value *Name = slotAddress(G, tagOf(G, Exception), NameSlot);
  G.call({"lockstepUncaught", Routine::NeverReturns},
         G.load(G.getPtrTy(), Name, FieldRegion));
}

} // namespace lockstep::codegen
