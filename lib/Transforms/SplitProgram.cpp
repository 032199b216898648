// Cuts a long program into pieces, because LLVM's time grows with the square of
// a function's length.
//
// A piece has one way in, and becomes a function that the pieces before it
// tail-call. The program never calls itself, so a variable that several pieces
// need can live in a static cell. It runs after closure conversion.

#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace lockstep::ir {

/// In instructions. A cut in a loop costs time on every round, so only a very
/// long loop gets one.
static constexpr size_t LongestPiece = 1000;
static constexpr size_t LongestStraight = 4000;
static constexpr size_t LongestLoop = 20'000;

namespace {
struct Piece {
  size_t Length = 0;
  Function *Fn = nullptr;
  /// The variables that it uses and others define.
  llvm::SetVector<Value *> Imports;
};

class ProgramSplitter {
public:
  explicit ProgramSplitter(Module &M) : M(M), Main(M.main()) {}
  void run();

private:
  void cutLongBlocks();
  void assignBlocks(const ControlFlow &Flow);
  bool addMissingRoots(const ControlFlow &Flow);
  void makeFunctions();
  void findImports();
  void publish(Block &Source);
  void importInto(Piece &Target);
  void callOtherPieces(Function &Fn);

  Module &M;
  Function &Main;
  /// By the block that is the way in.
  llvm::MapVector<Block *, Piece> Pieces;
  llvm::DenseMap<const Block *, Block *> RootOf;
  llvm::DenseSet<const Block *> MustBeRoots;
  llvm::DenseMap<const Value *, Value *> Cells;
};
} // namespace

void ProgramSplitter::cutLongBlocks() {
  for (Block *Each : reversePostOrder(Main)) {
    if (Each->Body.size() <= LongestPiece)
      continue;
    InstructionList Whole = std::exchange(Each->Body, {});
    for (Instruction &Inst : Whole) {
      if (Each->Body.size() == LongestPiece) {
        Each->Body.push_back(makeJump(Main.addBlock(), {}));
        Each = Main.Blocks.back().get();
      }
      Each->Body.push_back(std::move(Inst));
    }
  }
}

/// A block joins the piece of its predecessors, if they agree and it has room.
void ProgramSplitter::assignBlocks(const ControlFlow &Flow) {
  Pieces.clear();
  RootOf.clear();
  for (Block *Each : Flow.blocks()) {
    Block *Root = RootOf.lookup(Flow.immediateDominator(Each));
    auto Agrees = [&](const Block *From) {
      return Flow.isBackEdge(From, Each) || RootOf.lookup(From) == Root;
    };
    size_t Room = Flow.isInLoop(Each) ? LongestLoop : LongestPiece;
    // A cut at a branch would make a piece of each arm, and of their join.
    bool MayCut =
        Root && (Flow.predecessors(Each).size() > 1 ||
                 Flow.predecessors(Each)[0]->terminator().Op != Opcode::If ||
                 Pieces[Root].Length > 2 * Room);
    if (!Root || MustBeRoots.contains(Each) ||
        (MayCut && Pieces[Root].Length >= Room) ||
        !llvm::all_of(Flow.predecessors(Each), Agrees))
      Root = Each;
    RootOf[Each] = Root;
    Pieces[Root].Length += Each->Body.size();
  }
}

/// Returns whether a back edge leads into the middle of another piece.
bool ProgramSplitter::addMissingRoots(const ControlFlow &Flow) {
  size_t Before = MustBeRoots.size();
  for (Block *Each : Flow.blocks())
    for (const Edge &Out : Each->terminator().Edges)
      if (RootOf[Out.Target] != RootOf[Each] && !Pieces.contains(Out.Target))
        MustBeRoots.insert(Out.Target);
  return MustBeRoots.size() != Before;
}

void ProgramSplitter::findImports() {
  llvm::DenseMap<const Value *, Block *> Homes;
  for (std::unique_ptr<Block> &Each : Main.Blocks) {
    Block *Root = RootOf[Each.get()];
    for (const Value *Param : Each->Params)
      Homes[Param] = Root;
    for (Instruction &Inst : Each->Body) {
      for (const Value *Result : Inst.Results)
        Homes[Result] = Root;
      forEachUse(Inst, [&](Value *Use) {
        if (Homes.lookup(Use) && Homes.lookup(Use) != Root &&
            Pieces[Root].Imports.insert(Use) && !Cells.contains(Use))
          Cells[Use] = M.createGlobal(Use->Ty, Use->Name);
      });
    }
  }
}

void ProgramSplitter::publish(Block &Source) {
  ValueList Defined = Source.Params;
  rewriteBlock(Source, [&](Instruction &Next, InstructionList &Body) {
    for (Value *Variable : Defined)
      if (Value *Cell = Cells.lookup(Variable))
        Body.push_back(makeInstruction(Opcode::RefSet, {Cell, Variable}));
    Defined.assign(Next.Results.begin(), Next.Results.end());
    return true;
  });
}

/// Each function gets an entry of its own, since its root may head a loop.
void ProgramSplitter::makeFunctions() {
  std::vector<std::unique_ptr<Block>> Blocks = std::exchange(Main.Blocks, {});
  for (auto &[Root, Each] : Pieces) {
    Each.Fn = &Main;
    if (Root != Blocks.front().get()) {
      const Type *Ty = M.Types.function(typesOf(Root->Params), {});
      Each.Fn = M.Functions.emplace_back(M.createFunction(Ty, "piece")).get();
      Each.Fn->Where = Main.Where;
    }
    Block *Entry = Each.Fn->addBlock();
    Entry->Params = freshVariables(M, Root->Params);
    Entry->Body.push_back(makeJump(Root, Entry->Params));
  }
  for (std::unique_ptr<Block> &Each : Blocks) {
    Function *Owner = Pieces[RootOf[Each.get()]].Fn;
    Owner->Blocks.push_back(std::move(Each));
  }
}

void ProgramSplitter::importInto(Piece &Target) {
  Substitution Copies;
  InstructionList Loads;
  for (Value *Variable : Target.Imports) {
    Value *Copy = M.createVariable(Variable->Ty, Variable->Name);
    Loads.push_back(makeInstruction(Opcode::RefGet, Cells[Variable], Copy));
    Copies.add(Variable, Copy);
  }
  Copies.applyWithin(*Target.Fn);
  prepend(Target.Fn->entry(), std::move(Loads));
}

void ProgramSplitter::callOtherPieces(Function &Fn) {
  for (size_t Index = 0, Count = Fn.Blocks.size(); Index < Count; ++Index) {
    for (Edge &Out : Fn.Blocks[Index]->terminator().Edges) {
      Function *Callee = Pieces[RootOf[Out.Target]].Fn;
      if (Callee == &Fn)
        continue;
      Out.Target = Fn.addBlock();
      Out.Target->Params = freshVariables(M, Out.Args);
      Out.Target->Body.push_back(
          makeTailCall(Callee->Self, Out.Target->Params));
    }
  }
}

void ProgramSplitter::run() {
  cutLongBlocks();
  sortBlocks(Main);
  ControlFlow Flow(Main);
  do
    assignBlocks(Flow);
  while (addMissingRoots(Flow));
  findImports();
  for (std::unique_ptr<Block> &Each : Main.Blocks)
    publish(*Each);
  makeFunctions();
  for (Piece &Each : llvm::make_second_range(Pieces)) {
    importInto(Each);
    callOtherPieces(*Each.Fn);
  }
}

bool splitProgram(Module &M) {
  ControlFlow Flow(M.main());
  size_t Straight = 0;
  size_t Looping = 0;
  for (const Block *Each : Flow.blocks())
    (Flow.isInLoop(Each) ? Looping : Straight) += Each->Body.size();
  bool IsFlat = allFunctions(M).size() == M.Functions.size();
  if (!IsFlat || (Straight <= LongestStraight && Looping <= LongestLoop))
    return false;
  ProgramSplitter(M).run();
  return true;
}

} // namespace lockstep::ir
