#include "InstructionEmitter.h"

#include "Mutables.h"
#include "Primitives.h"

namespace lockstep::codegen {

using ir::Opcode;

llvm::AllocaInst *InstructionEmitter::slot(const ir::Value *Variable) {
  llvm::AllocaInst *&Slot = Slots[Variable];
  if (!Slot)
    Slot = llvm::IRBuilder<>(Prologue, Prologue->begin())
               .CreateAlloca(G.registerType(Variable->Ty), nullptr,
                             Variable->Name);
  return Slot;
}

llvm::Value *InstructionEmitter::get(const ir::Value *Source) {
  if (!Source->is(ir::ValueKind::Variable))
    return Shared.Names.constant(Source);
  if (llvm::Constant *Static = Statics.lookup(Source))
    return Static;
  return G.CreateLoad(G.registerType(Source->Ty), slot(Source));
}

Convention::Values InstructionEmitter::get(ArrayRef<ir::Value *> Sources) {
  Convention::Values Loaded;
  for (const ir::Value *Source : Sources)
    Loaded.push_back(get(Source));
  return Loaded;
}

void InstructionEmitter::set(const ir::Value *Variable, llvm::Value *Contents) {
  if (!Contents->hasName() && !llvm::isa<llvm::Constant>(Contents))
    Contents->setName(Variable->Name);
  G.CreateStore(Contents, slot(Variable));
}

void InstructionEmitter::set(ArrayRef<ir::Value *> Variables,
                             ArrayRef<llvm::Value *> Contents) {
  for (auto [Variable, Each] : llvm::zip_equal(Variables, Contents))
    set(Variable, Each);
}

/// Whether \p Inst wraps or unwraps a value that needs no object around it.
bool InstructionEmitter::isTransparent(const ir::Instruction &Inst) const {
  if (Inst.Op != Opcode::Construct && Inst.Op != Opcode::Payload)
    return false;
  const ir::Value *Sum =
      Inst.Op == Opcode::Construct ? Inst.result() : Inst.Operands[0];
  return Shared.Sums.isTransparent(Sum->Ty, Inst.Constructor);
}

bool InstructionEmitter::buildsObject(const ir::Instruction &Inst) const {
  return (Inst.isConstruct() && !isTransparent(Inst)) ||
         llvm::is_contained({Opcode::Tuple, Opcode::Closure, Opcode::RefNew,
                             Opcode::TagNew, Opcode::ExnNew},
                            Inst.Op);
}

/// The operands that go into the object.
static ArrayRef<ir::Value *> contentsOf(const ir::Instruction &Inst) {
  return Inst.Op == Opcode::Closure ? Inst.args() : Inst.Operands;
}

Shape InstructionEmitter::shapeOf(const ir::Instruction &Inst) {
  Convention::Values Words;
  for (const ir::Value *Field : contentsOf(Inst))
    Words.push_back(G.toWord(get(Field)));
  if (Inst.Op == Opcode::Closure)
    return Shared.Names.closure(*Inst.callee()->Fn, Words);
  if (Inst.Op == Opcode::TagNew)
    return Shared.Raised.tag(Inst.Text);
  if (Inst.Op == Opcode::ExnNew)
    return Shared.Raised.exception(Inst, Words);
  const ir::Type *Ty = Inst.result()->Ty;
  const Layout &Places = Shared.Names.layout(Ty->fieldsOf(Inst.Constructor));
  Shape Contents(Places, Inst.Constructor);
  for (auto [Index, Word] : llvm::enumerate(Words))
    Contents.Words[Places.slot(Index)] = Word;
  if (Inst.Op == Opcode::RefNew)
    Contents.Where = cellRegion(Ty);
  if (Inst.Op == Opcode::ConstructOpen)
    Contents.Where = {};
  return Contents;
}

/// Null if \p Source is not known to be one.
llvm::Constant *InstructionEmitter::constantOf(const ir::Value *Source) {
  if (Source->is(ir::ValueKind::Variable))
    return Statics.lookup(Source);
  return llvm::cast<llvm::Constant>(Shared.Names.constant(Source));
}

llvm::Constant *InstructionEmitter::buildStatic(const ir::Instruction &Inst,
                                                bool RunsOnce) {
  if (Inst.isConstruct() &&
      isImmediate(Inst.result()->Ty->constructors()[Inst.Constructor]))
    return G.getInt64(2 * uint64_t{Inst.Constructor});
  if (Inst.Op == Opcode::TagNew && RunsOnce)
    return makeStatic(G, shapeOf(Inst), /*HasIdentity=*/true);
  auto IsConstant = [&](const ir::Value *Field) { return constantOf(Field); };
  if (info(Inst.Op).Does != ir::Effect::Pure ||
      !llvm::all_of(contentsOf(Inst), IsConstant))
    return nullptr;
  return makeStatic(G, shapeOf(Inst));
}

llvm::Constant *InstructionEmitter::staticResult(const ir::Instruction &Inst,
                                                 bool RunsOnce) {
  if (buildsObject(Inst))
    return buildStatic(Inst, RunsOnce);
  if (Inst.Op == Opcode::RefGet && Shared.Names.isSetOnce(Inst.Operands[0]))
    return Shared.Names.fixedContents(Inst.Operands[0]);
  if (isTransparent(Inst))
    return constantOf(Inst.Operands[0]);
  if (Inst.Op != Opcode::ExnAt)
    return nullptr;
  llvm::Constant *Exception = constantOf(Inst.Operands[0]);
  llvm::Constant *Place = constantOf(Inst.Operands[1]);
  return Exception && Place ? Shared.Raised.placeStatic(Exception, Place)
                            : nullptr;
}

void InstructionEmitter::foldToStatic(const ir::Instruction &Inst,
                                      bool RunsOnce) {
  if (Inst.Op == Opcode::RefSet && Shared.Names.isSetOnce(Inst.Operands[0]))
    Shared.Names.fixedContents(Inst.Operands[0]) = constantOf(Inst.Operands[1]);
  else if (llvm::Constant *Static = staticResult(Inst, RunsOnce))
    Statics[Inst.result()] = Static;
}

bool InstructionEmitter::isStatic(const ir::Instruction &Inst) const {
  return Inst.Results.size() == 1 && Statics.contains(Inst.result());
}

bool InstructionEmitter::mayCollect(const ir::Instruction &Inst) const {
  return !isStatic(Inst) &&
         (Inst.isCall() || buildsObject(Inst) || Inst.Op == Opcode::ArrayNew ||
          Inst.Op == Opcode::ExnAt || info(Inst.Op).Signature.ends_with(">i"));
}

void InstructionEmitter::noteLoops(const ir::ControlFlow &Flow) {
  llvm::DenseSet<const ir::Block *> Collecting;
  for (const ir::Block *Each : Flow.blocks())
    if (llvm::any_of(Each->Body, [&](auto &Inst) { return mayCollect(Inst); }))
      Collecting.insert(Flow.outermostLoop(Each));
  for (const ir::Block *Each : Flow.blocks())
    if (Flow.isInLoop(Each) && Collecting.contains(Flow.outermostLoop(Each)))
      for (const ir::Instruction &Inst : Each->Body)
        if (llvm::is_contained({Opcode::ArrayGet, Opcode::ArraySet,
                                Opcode::ArrayLoad, Opcode::ArrayStore},
                               Inst.Op))
          AmongCollections.insert(&Inst);
}

void InstructionEmitter::noteOverflowTest(const ir::Instruction &Inst) {
  if (std::optional<Opcode> Operation = operationTestedBy(Inst.Op))
    Tested.emplace(*Operation, Inst.Operands[0], Inst.Operands[1]);
}

/// Every object is a header and a word for each operand. A tag also has its
/// name, and an exception its place.
static size_t bytesOf(const ir::Instruction &Inst) {
  bool HasMore = Inst.Op == Opcode::TagNew || Inst.Op == Opcode::ExnNew;
  return (1 + Inst.Operands.size() + HasMore) * sizeof(runtime::Word);
}

/// Neighbours share one test of the limit and one bump of the pointer.
size_t InstructionEmitter::emitAllocations(ArrayRef<ir::Instruction> Code) {
  size_t Count = 0;
  size_t Bytes = 0;
  for (; buildsObject(Code[Count]) || isStatic(Code[Count]); ++Count) {
    size_t More = isStatic(Code[Count]) ? 0 : bytesOf(Code[Count]);
    if (Count != 0 && Bytes + More > runtime::MaxInlineAllocation)
      break;
    Bytes += More;
  }
  llvm::Value *Room = allocate(G, Bytes);
  size_t Used = 0;
  for (const ir::Instruction &Inst : Code.take_front(Count)) {
    if (isStatic(Inst))
      continue;
    Shape Contents = shapeOf(Inst);
    set(Inst.result(), initialise(G, G.offset(Room, Used), Contents));
    Used += Contents.bytes();
  }
  assert(Used == Bytes && "the collector walks the nursery, which has no gaps");
  return Count;
}

/// That of the field which \p Inst names, in its first operand.
unsigned InstructionEmitter::slotOfField(const ir::Instruction &Inst) {
  const ir::Type *Whole = Inst.Operands.front()->Ty;
  return Shared.Names.layout(Whole->fieldsOf(Inst.Constructor))
      .slot(Inst.Index);
}

Convention::Callee InstructionEmitter::callee(const ir::Instruction &Call) {
  const ir::Value *Target = Call.callee();
  if (Target->Fn)
    return {Shared.Names.code(*Target->Fn), Target->Ty};
  return Shared.Names.enter(get(Target), Target->Ty);
}

llvm::Value *InstructionEmitter::emitOther(const ir::Instruction &Inst,
                                           bool StoresImmediate) {
  if (isTransparent(Inst))
    return get(Inst.Operands[0]);
  Convention::Values Operands = get(Inst.Operands);
  if (Operands.size() == 2 &&
      Tested.contains({Inst.Op, Inst.Operands[0], Inst.Operands[1]}))
    return emitTestedOperation(G, Inst.Op, Operands[0], Operands[1]);
  switch (Inst.Op) {
  case Opcode::RefGet:
  case Opcode::RefSet:
  case Opcode::ArrayNew:
  case Opcode::ArrayLength:
  case Opcode::ArrayGet:
  case Opcode::ArraySet:
  case Opcode::ArrayLoad:
  case Opcode::ArrayStore:
  case Opcode::ArrayCopy:
  case Opcode::ArrayCompare:
    return emitMutable(G, Inst, Operands, StoresImmediate);
  case Opcode::Project:
  case Opcode::Payload:
    return loadField(G, Operands[0], slotOfField(Inst), Inst.result()->Ty);
  case Opcode::FieldGet:
  case Opcode::FieldSet:
    return accessField(G, Inst, Operands, slotOfField(Inst));
  case Opcode::DebugName:
  case Opcode::DebugNameUnsigned:
    if (Shared.Debug)
      Shared.Debug->nameVariable(Inst, Operands[0]);
    return nullptr;
  case Opcode::Fill:
    fillSlot(G, Operands[0], slotOfField(Inst), Operands[1],
             Inst.Operands[1]->Ty);
    return nullptr;
  case Opcode::ExnIs:
  case Opcode::ExnPayload:
  case Opcode::ExnAt:
  case Opcode::ExnPlace:
  case Opcode::ExnName:
  case Opcode::OnUncaught:
    return Shared.Raised.emit(Inst, Operands);
  default:
    return emitPrimitive(G, Inst, Operands);
  }
}

size_t InstructionEmitter::emit(ArrayRef<ir::Instruction> Code,
                                bool StoresImmediate) {
  const ir::Instruction &Inst = Code.front();
  if (isStatic(Inst) || (Inst.Op == Opcode::RefSet &&
                         Shared.Names.fixedContents(Inst.Operands[0])))
    return 1;
  if (buildsObject(Inst))
    return emitAllocations(Code);
  if (Inst.Op == Opcode::Call) {
    Convention::Callee Target = callee(Inst);
    set(Inst.Results, Shared.Calls.call(Target, get(Inst.args())));
    Shared.Raised.propagateFrom(Inst.callee());
    return 1;
  }
  llvm::Value *Result = emitOther(Inst, StoresImmediate);
  if (!Inst.Results.empty())
    set(Inst.result(), Result);
  if (AmongCollections.contains(&Inst))
    keepAlive(G, get(Inst.Operands.front()));
  return 1;
}

} // namespace lockstep::codegen
