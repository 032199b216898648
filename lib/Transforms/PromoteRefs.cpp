// Keeps the contents of a reference in variables, when nothing else can reach
// it.
//
// A reference that is only read and assigned has no alias. If it is never
// assigned, every read gives its first contents, in whichever function. If all
// of its uses are in the function that makes it, each read gives the latest
// assignment, and a block where assignments meet gets a parameter: the SSA
// construction of Cytron et al.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace lockstep::ir {

namespace {

struct Cell {
  Block *Home = nullptr;
  unsigned Uses = 0; ///< In the function that makes it.
  SmallVector<Block *, 2> Writers;
  /// What it holds at the end of each block, on the way down the dominator
  /// tree, that has changed it.
  SmallVector<std::pair<Block *, Value *>, 2> History;
};

class Promoter {
public:
  Promoter(Module &M, Function &Fn, Substitution &Equal)
      : M(M), Fn(Fn), Flow(Fn), Equal(Equal) {}
  bool run(const Census &Counts);

private:
  void findCells(const Census &Counts);
  void findFrontiers();
  void placeParams(Value *Name, const Cell &Promoted);
  Value *contents(Value *Name, Block *At);
  bool rename(Instruction &Inst, Block *At);
  void renameAll();

  Module &M;
  Function &Fn;
  ControlFlow Flow;
  Substitution &Equal;
  llvm::MapVector<Value *, Cell> Cells;
  llvm::DenseMap<Block *, SmallVector<Block *, 2>> Frontiers;
  /// The cells for which a block has gained parameters, in order.
  llvm::DenseMap<Block *, ValueList> Joined;
};

} // namespace

void Promoter::findCells(const Census &Counts) {
  for (Block *Each : Flow.blocks()) {
    for (Instruction &Inst : Each->Body) {
      if (Inst.Op == Opcode::RefNew)
        Cells[Inst.result()].Home = Each;
      if (Inst.Op != Opcode::RefGet && Inst.Op != Opcode::RefSet)
        continue;
      auto *Found = Cells.find(Inst.Operands[0]);
      if (Found == Cells.end())
        continue;
      ++Found->second.Uses;
      if (Inst.Op == Opcode::RefSet)
        Found->second.Writers.push_back(Each);
    }
  }
  Cells.remove_if([&](const auto &Entry) {
    return Entry.second.Uses != Counts.uses(Entry.first);
  });
}

void Promoter::findFrontiers() {
  for (Block *Join : Flow.blocks()) {
    for (Block *Runner : Flow.predecessors(Join)) {
      for (; Runner != Flow.immediateDominator(Join);
           Runner = Flow.immediateDominator(Runner)) {
        SmallVectorImpl<Block *> &Frontier = Frontiers[Runner];
        if (!Frontier.empty() && Frontier.back() == Join)
          break;
        Frontier.push_back(Join);
      }
    }
  }
}

void Promoter::placeParams(Value *Name, const Cell &Promoted) {
  SmallVector<Block *, 2> Pending = Promoted.Writers;
  llvm::DenseSet<Block *> Expanded;
  while (!Pending.empty()) {
    Block *Writer = Pending.pop_back_val();
    if (!Expanded.insert(Writer).second)
      continue;
    for (Block *Join : Frontiers.lookup(Writer)) {
      ValueList &Names = Joined[Join];
      bool ExistsThere =
          Join != Promoted.Home && Flow.dominates(Promoted.Home, Join);
      if (!ExistsThere || (!Names.empty() && Names.back() == Name))
        continue;
      Names.push_back(Name);
      Pending.push_back(Join);
    }
  }
}

Value *Promoter::contents(Value *Name, Block *At) {
  auto &History = Cells[Name].History;
  while (!Flow.dominates(History.back().first, At))
    History.pop_back();
  return History.back().second;
}

/// Returns whether \p Inst stays.
bool Promoter::rename(Instruction &Inst, Block *At) {
  for (Edge &Out : Inst.Edges)
    for (Value *Name : Joined.lookup(Out.Target))
      Out.Args.push_back(contents(Name, At));
  Value *Name = nullptr;
  if (Inst.Op == Opcode::RefNew)
    Name = Inst.result();
  else if (Inst.Op == Opcode::RefGet || Inst.Op == Opcode::RefSet)
    Name = Inst.Operands.front();
  if (!Cells.contains(Name))
    return true;
  if (Inst.Op == Opcode::RefGet)
    Equal.add(Inst.result(), contents(Name, At));
  else
    Cells[Name].History.emplace_back(At, Inst.Operands.back());
  return false;
}

void Promoter::renameAll() {
  SmallVector<Block *> Pending = {&Fn.entry()};
  while (!Pending.empty()) {
    Block *At = Pending.pop_back_val();
    for (Value *Name : Joined.lookup(At)) {
      At->Params.push_back(M.createVariable(Name->Ty->element(), Name->Name));
      Cells[Name].History.emplace_back(At, At->Params.back());
    }
    rewriteBlock(*At, [&](Instruction &Inst, InstructionList &) {
      return rename(Inst, At);
    });
    llvm::append_range(Pending, Flow.dominated(At));
  }
}

bool Promoter::run(const Census &Counts) {
  findCells(Counts);
  if (Cells.empty())
    return false;
  findFrontiers();
  for (auto &[Name, Promoted] : Cells)
    placeParams(Name, Promoted);
  renameAll();
  return true;
}

/// Leaves the references themselves, with no uses.
static void forwardUnassigned(Module &M, Substitution &Equal) {
  Census Counts(M);
  llvm::DenseMap<const Value *, Value *> Constant;
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (Inst.Op == Opcode::RefNew && Counts.isOnlyRead(Inst.result()))
      Constant[Inst.result()] = Inst.Operands[0];
  });
  for (Function *Fn : allFunctions(M))
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &) {
      if (Inst.Op != Opcode::RefGet || !Constant.contains(Inst.Operands[0]))
        return true;
      Equal.add(Inst.result(), Constant[Inst.Operands[0]]);
      return false;
    });
}

static bool makesReference(const Function &Fn) {
  bool Found = false;
  forEachInstruction(
      Fn, [&](const Instruction &Inst) { Found |= Inst.Op == Opcode::RefNew; });
  return Found;
}

bool promoteRefs(Module &M) {
  Substitution Equal;
  forwardUnassigned(M, Equal);
  Census Counts(M);
  bool Changed = false;
  for (Function *Fn : allFunctions(M))
    if (makesReference(*Fn))
      Changed |= Promoter(M, *Fn, Equal).run(Counts);
  Equal.apply(M);
  return Changed;
}

} // namespace lockstep::ir
