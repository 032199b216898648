// Keeps the contents of a reference in the object that holds it.
//
// This is done for a field of a tuple or a constructor when each object gets a
// new reference of its own there, and whoever takes the reference out only
// reads and assigns it. The object is then the only way to the cell, so it can
// be the cell. It gains an identity, so it is built open, and a tuple becomes a
// sum.

#include "Census.h"
#include "Passes.h"
#include "Retype.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallBitVector.h"

namespace lockstep::ir {

namespace {

/// A tuple, or one constructor of a sum.
using Holder = std::pair<const Type *, unsigned>;

struct Creation {
  const Function *Fn = nullptr;
  const Block *Home = nullptr;
  Value *Initial = nullptr;
};

/// The field that a reference was taken from.
struct Source {
  Value *Object;
  unsigned Constructor;
  unsigned Index;
};

class RefFlattener {
public:
  explicit RefFlattener(Module &M) : M(M), Counts(M) {}
  bool run();

private:
  void examineBuilders(const Function &Fn);
  void examineReaders();
  const llvm::SmallBitVector *flatFieldsOf(const Instruction &Inst) const;
  bool rewriteObject(Instruction &Inst);
  bool rewriteCell(Instruction &Inst);
  void changeTypes();

  Module &M;
  Census Counts;
  llvm::DenseMap<const Value *, Creation> Created;
  /// The fields that nothing has ruled out.
  llvm::MapVector<Holder, llvm::SmallBitVector> Flat;
  llvm::DenseMap<const Value *, Source> Sources;
  llvm::DenseSet<const Value *> Absorbed;
};

} // namespace

static bool builds(const Instruction &Inst) {
  return Inst.Op == Opcode::Tuple || Inst.isConstruct();
}

static bool takesField(const Instruction &Inst) {
  return Inst.Op == Opcode::Project || Inst.Op == Opcode::Payload;
}

static Holder holderOf(const Instruction &Inst) {
  return {(builds(Inst) ? Inst.result() : Inst.Operands[0])->Ty,
          Inst.Constructor};
}

/// Whether \p Later runs at most once for each time that \p Earlier does.
static bool followsOnce(const Block *Earlier, const Block *Later,
                        const ControlFlow &Flow) {
  while (Later != Earlier && Flow.predecessors(Later).size() == 1)
    Later = Flow.predecessors(Later).front();
  return Later == Earlier;
}

void RefFlattener::examineBuilders(const Function &Fn) {
  ControlFlow Flow(Fn);
  for (const Block *Each : Flow.blocks()) {
    for (const Instruction &Inst : Each->Body) {
      if (Inst.Op == Opcode::RefNew && Counts.uses(Inst.result()) == 1 &&
          !Inst.Operands[0]->Ty->isUnit())
        Created[Inst.result()] = {&Fn, Each, Inst.Operands[0]};
      if (!builds(Inst))
        continue;
      llvm::SmallBitVector &Fields =
          Flat.try_emplace(holderOf(Inst), Inst.Operands.size(), true)
              .first->second;
      for (auto [Index, Field] : llvm::enumerate(Inst.Operands))
        if (Creation New = Created.lookup(Field);
            New.Fn != &Fn || Inst.Op == Opcode::ConstructOpen ||
            !followsOnce(New.Home, Each, Flow))
          Fields.reset(Index);
    }
  }
}

void RefFlattener::examineReaders() {
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (!takesField(Inst) || Counts.isOnlyAccessed(Inst.result()))
      return;
    if (auto *Found = Flat.find(holderOf(Inst)); Found != Flat.end())
      Found->second.reset(Inst.Index);
  });
}

/// Null unless \p Inst builds or opens an object that changes.
const llvm::SmallBitVector *
RefFlattener::flatFieldsOf(const Instruction &Inst) const {
  if (!builds(Inst) && !takesField(Inst))
    return nullptr;
  const auto *Found = Flat.find(holderOf(Inst));
  return Found == Flat.end() ? nullptr : &Found->second;
}

/// Returns whether \p Inst stays.
bool RefFlattener::rewriteObject(Instruction &Inst) {
  const llvm::SmallBitVector *Fields = flatFieldsOf(Inst);
  if (!Fields)
    return true;
  if (builds(Inst)) {
    Inst.Op = Opcode::ConstructOpen;
    for (unsigned Index : Fields->set_bits()) {
      Absorbed.insert(Inst.Operands[Index]);
      Inst.Operands[Index] = Created[Inst.Operands[Index]].Initial;
    }
    return true;
  }
  Inst.Op = Opcode::Payload;
  if (!Fields->test(Inst.Index))
    return true;
  Sources[Inst.result()] = {Inst.Operands[0], Inst.Constructor, Inst.Index};
  return false;
}

/// Returns whether \p Inst stays.
bool RefFlattener::rewriteCell(Instruction &Inst) {
  if (Inst.Op == Opcode::RefNew)
    return !Absorbed.contains(Inst.result());
  bool Accesses = Inst.Op == Opcode::RefGet || Inst.Op == Opcode::RefSet;
  auto Found = Accesses ? Sources.find(Inst.Operands[0]) : Sources.end();
  if (Found == Sources.end())
    return true;
  Inst.Op = Inst.Op == Opcode::RefGet ? Opcode::FieldGet : Opcode::FieldSet;
  Inst.Operands[0] = Found->second.Object;
  Inst.Constructor = Found->second.Constructor;
  Inst.Index = Found->second.Index;
  return true;
}

void RefFlattener::changeTypes() {
  llvm::DenseMap<const Type *, Type *> Sums;
  for (Type *Sum : M.Types.sums())
    Sums[Sum] = Sum;
  for (const auto &[Which, Fields] : Flat) {
    auto [Whole, Constructor] = Which;
    SmallVector<const Type *> Types(Whole->fieldsOf(Constructor));
    for (unsigned Index : Fields.set_bits())
      Types[Index] = Types[Index]->element();
    Type *&Sum = Sums[Whole];
    if (!Sum) {
      Sum = M.Types.createSum("record");
      Sum->addConstructor("Record", {});
    }
    Sum->setFields(Constructor, Types);
  }
  retype(M, [&](const Type *Old) { return Sums.lookup(Old); });
}

bool RefFlattener::run() {
  std::vector<Function *> Functions = allFunctions(M);
  for (const Function *Fn : Functions)
    examineBuilders(*Fn);
  examineReaders();
  Flat.remove_if([](const auto &Entry) { return Entry.second.none(); });
  if (Flat.empty())
    return false;
  for (auto Rewrite :
       {&RefFlattener::rewriteObject, &RefFlattener::rewriteCell})
    for (Function *Fn : Functions)
      rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &) {
        return (this->*Rewrite)(Inst);
      });
  changeTypes();
  return true;
}

bool flattenRefs(Module &M) { return RefFlattener(M).run(); }

} // namespace lockstep::ir
