#include "Objects.h"

#include "llvm/IR/InlineAsm.h"

#include <cstddef>

namespace lockstep::codegen {

using runtime::AllocationWindow;
using runtime::Header;

static constexpr Region HeaderRegion = {"header"};
static constexpr Region WindowRegion = {"window"};
static constexpr int64_t WordBytes = sizeof(runtime::Word);
static constexpr int64_t PointerTag = runtime::PointerTag;

Shape::Shape(const Layout &Slots, unsigned Tag)
    : Head(Header::make(Slots.size(), Slots.rawWords(), Tag, /*Flags=*/0)),
      Words(Slots.size()) {}

llvm::Constant *makeStatic(Generator &G, const Shape &Contents,
                           bool HasIdentity) {
  SmallVector<llvm::Constant *> Words = {
      G.getInt64(Contents.Head.Bits | Header::Old)};
  for (llvm::Value *Word : Contents.Words) {
    Words.push_back(llvm::dyn_cast<llvm::Constant>(Word));
    if (!Words.back())
      return nullptr;
  }
  return G.staticObject(Words, HasIdentity);
}

llvm::Constant *copyStatic(Generator &G, llvm::Constant *Object, unsigned Slot,
                           llvm::Constant *Word) {
  SmallVector<llvm::Constant *> Words(G.wordsOf(Object));
  if (Words.empty())
    return nullptr;
  Words[1 + Slot] = Word;
  return G.staticObject(Words);
}

llvm::Value *allocate(Generator &G, size_t Bytes) {
  auto AskRuntime = [&] {
    return G.CreateIntToPtr(
        G.call({"lockstepAllocate", Routine::RareFunction}, G.getInt64(Bytes)),
        G.getPtrTy());
  };
  if (Bytes > runtime::MaxInlineAllocation)
    return AskRuntime();
  auto *Window = llvm::cast<llvm::GlobalVariable>(G.module().getOrInsertGlobal(
      "LockstepWindow", llvm::ArrayType::get(G.getPtrTy(), 2)));
  Window->setDSOLocal(true);
  llvm::Value *Next = G.offset(Window, offsetof(AllocationWindow, Next));
  llvm::Value *Limit = G.offset(Window, offsetof(AllocationWindow, Limit));
  llvm::Value *Start = G.load(G.getPtrTy(), Next, WindowRegion);
  llvm::Value *End = G.offset(Start, Bytes);
  return G.chooseRarely(
      G.CreateICmpUGT(End, G.load(G.getPtrTy(), Limit, WindowRegion)),
      AskRuntime, [&] {
        G.store(End, Next, WindowRegion);
        return Start;
      });
}

/// The address that lies \p Bytes after the start of the header.
static llvm::Value *within(Generator &G, llvm::Value *Object, int64_t Bytes) {
  return G.offset(G.CreateIntToPtr(Object, G.getPtrTy()), Bytes - PointerTag);
}

llvm::Value *slotAddress(Generator &G, llvm::Value *Object, unsigned Slot) {
  return within(G, Object, WordBytes * (1 + int64_t{Slot}));
}

static llvm::Value *emptyAssembly(Generator &G, llvm::Type *Result,
                                  StringRef Constraints, llvm::Value *Word) {
  auto *Type =
      llvm::FunctionType::get(Result, Word->getType(), /*isVarArg=*/false);
  llvm::CallInst *Call = G.CreateCall(
      llvm::InlineAsm::get(Type, "", Constraints, /*hasSideEffects=*/true),
      Word);
  Call->setOnlyAccessesInaccessibleMemory();
  Call->setDoesNotThrow();
  Call->addFnAttr(llvm::Attribute::WillReturn);
  return Call;
}

/// LLVM could keep just a neighbour's address across a call, and add an offset
/// afterwards, and the collector would not see that this object is in use. An
/// empty piece of assembly, which cannot move past a call, hides the sum.
static llvm::Value *hideOrigin(Generator &G, llvm::Value *Word) {
  return emptyAssembly(G, Word->getType(), "=r,0", Word);
}

void keepAlive(Generator &G, llvm::Value *Object) {
  if (!llvm::isa<llvm::Constant>(Object))
    emptyAssembly(G, G.getVoidTy(), "r", Object);
}

llvm::Value *initialise(Generator &G, llvm::Value *Address,
                        const Shape &Contents) {
  llvm::Value *Object = hideOrigin(
      G, G.CreatePtrToInt(G.offset(Address, PointerTag), G.getInt64Ty()));
  G.store(G.getInt64(Contents.Head.Bits), within(G, Object, 0), HeaderRegion);
  for (auto [Slot, Word] : llvm::enumerate(Contents.Words))
    G.store(Word, slotAddress(G, Object, Slot), Contents.Where);
  return Object;
}

llvm::Value *loadField(Generator &G, llvm::Value *Object, unsigned Slot,
                       const ir::Type *Ty) {
  if (Ty->isUnit())
    return G.getInt64(0);
  return G.fromWord(G.loadWord(slotAddress(G, Object, Slot), FieldRegion), Ty);
}

llvm::Value *hasFlag(Generator &G, llvm::Value *Object, runtime::Word Flag) {
  llvm::Value *Flags = G.loadWord(within(G, Object, 0), HeaderRegion);
  return G.CreateIsNotNull(G.CreateAnd(Flags, Flag));
}

namespace {
/// The constructors that look alike: the immediates, or the objects.
struct Cases {
  SmallVector<std::pair<uint64_t, llvm::BasicBlock *>> Targets;

  /// A block that goes to the target whose number \p Key computes.
  llvm::BasicBlock *dispatch(Generator &G, Generator::Code Key) const;
};
} // namespace

llvm::BasicBlock *Cases::dispatch(Generator &G, Generator::Code Key) const {
  llvm::DenseMap<llvm::BasicBlock *, size_t> Counts;
  llvm::BasicBlock *Commonest = nullptr;
  for (llvm::BasicBlock *Target : llvm::make_second_range(Targets))
    if (size_t Count = ++Counts[Target]; Count >= Counts.lookup(Commonest))
      Commonest = Target;
  if (Counts.size() <= 1)
    return Commonest;
  llvm::IRBuilderBase::InsertPointGuard Resume(G);
  llvm::BasicBlock *Start = G.createBlock("match");
  // With no default, a table of jumps needs no test of its bounds.
  if (Counts[Commonest] == 1 && Targets.size() > 3) {
    G.SetInsertPoint(Commonest = G.createBlock());
    G.CreateUnreachable();
  }
  G.SetInsertPoint(Start);
  llvm::SwitchInst *Switch = G.CreateSwitch(Key(), Commonest);
  for (auto [Number, Target] : Targets)
    if (Target != Commonest)
      Switch->addCase(G.getInt64(Number), Target);
  return Start;
}

void branchOnConstructor(Generator &G, llvm::Value *Sum, const ir::Type *Ty,
                         ArrayRef<llvm::BasicBlock *> Targets) {
  Cases Immediates;
  Cases Objects;
  for (auto [Number, Each] : llvm::enumerate(Ty->constructors())) {
    if (isImmediate(Each))
      Immediates.Targets.emplace_back(2 * Number, Targets[Number]);
    else
      Objects.Targets.emplace_back(Number, Targets[Number]);
  }
  llvm::BasicBlock *IfImmediate = Immediates.dispatch(G, [&] { return Sum; });
  llvm::BasicBlock *IfObject = Objects.dispatch(G, [&] {
    llvm::Value *Head = G.loadWord(within(G, Sum, 0), HeaderRegion);
    // Few constructors leave the tag in one byte, which loads by itself.
    return G.CreateAnd(G.CreateLShr(Head, Header::TagShift),
                       Targets.size() <= 256 ? 0xFF : Header::MaxTag);
  });
  if (IfImmediate && IfObject)
    G.CreateCondBr(G.isPointer(Sum), IfObject, IfImmediate);
  else if (IfImmediate || IfObject)
    G.CreateBr(IfImmediate ? IfImmediate : IfObject);
  else
    G.CreateUnreachable();
}

} // namespace lockstep::codegen
