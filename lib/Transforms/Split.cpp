// Cuts long functions into pieces, because LLVM's time and memory grow with the
// square of a function's length.
//
// A piece has one way in, and becomes a function that the pieces before it
// tail-call. A variable that several pieces need is stored in a cell where it
// is defined, and loaded in each other piece that uses it. That finds the
// latest value, because the definition dominates the whole of such a piece.
// The passes run after closure conversion.

#include "Cells.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace lockstep::ir {

// Lengths are in instructions.
static constexpr size_t LongestPiece = 1000;
/// Of a block that only raises or returns, and is no piece by itself.
static constexpr size_t LongestExit = 10;
/// Of the program's code outside loops, where a cut costs nothing.
static constexpr size_t LongestStraight = 4000;
/// Of a function's loops, or of the rest, if those pieces are not to be plain.
static constexpr size_t LongestOptimised = 20'000;

// A weight is a length in which an instruction counts for the work that it
// gives LLVM.
static constexpr size_t ArithmeticWeight = 5;
static constexpr size_t LoopWeight = 20;
/// Of a function or a loop. A cut there costs time on every call or round.
static constexpr size_t HeaviestWhole = 10'000;
/// A debugger loses sight of the variables of other pieces.
static constexpr size_t HeaviestDebugged = 100'000;

namespace {
struct Extent {
  explicit Extent(const ControlFlow &Flow);

  /// The lengths of a function's loops, and of the rest of it.
  size_t Looping = 0;
  size_t Straight = 0;
  size_t Weight = 0;
  /// By ControlFlow::outermostLoop.
  llvm::DenseMap<const Block *, size_t> LoopWeights;
};

struct Piece {
  size_t Length = 0;
  bool HasLoop = false;
  Function *Fn = nullptr;
  /// The variables that it uses and others define.
  llvm::SetVector<Value *> Imports;
};

class Splitter {
public:
  Splitter(Module &M, Function &Whole) : M(M), Whole(Whole) {}
  void run();

private:
  void cutLongBlocks();
  bool shouldCutBefore(const Block *Next, size_t LengthSoFar,
                       const ControlFlow &Flow, const Extent &Sizes) const;
  void assignBlocks(const ControlFlow &Flow, const Extent &Sizes);
  bool addMissingRoots(const ControlFlow &Flow);
  ValueList findImports();
  void makeFunctions();
  void callOtherPieces(Function &Fn, ArrayRef<Value *> Frames);
  void importInto(Piece &Target, const Cells &Shared);
  void giveFrames(Function &Fn, const Cells &Shared);
  void spareOptimiser(const Extent &Sizes);

  Module &M;
  Function &Whole;
  /// By the block that is the way in.
  llvm::MapVector<Block *, Piece> Pieces;
  llvm::DenseMap<const Block *, Block *> RootOf;
  llvm::DenseSet<const Block *> MustBeRoots;
};
} // namespace

Extent::Extent(const ControlFlow &Flow) {
  for (const Block *Each : Flow.blocks()) {
    (Flow.isInLoop(Each) ? Looping : Straight) += Each->Body.size();
    size_t Own = Flow.isLoopHeader(Each) ? LoopWeight : 0;
    for (const Instruction &Inst : Each->Body)
      Own += isArithmetic(Inst) ? ArithmeticWeight : 1;
    Weight += Own;
    if (Flow.isInLoop(Each))
      LoopWeights[Flow.outermostLoop(Each)] += Own;
  }
}

void Splitter::cutLongBlocks() {
  for (Block *Each : reversePostOrder(Whole)) {
    if (Each->Body.size() <= LongestPiece)
      continue;
    InstructionList Code = std::exchange(Each->Body, {});
    for (Instruction &Inst : Code) {
      if (Each->Body.size() == LongestPiece) {
        Each->Body.push_back(makeJump(Whole.addBlock(), {}));
        Each = Whole.Blocks.back().get();
      }
      Each->Body.push_back(std::move(Inst));
    }
  }
}

bool Splitter::shouldCutBefore(const Block *Next, size_t LengthSoFar,
                               const ControlFlow &Flow,
                               const Extent &Sizes) const {
  if (LengthSoFar < LongestPiece)
    return false;
  const Block *Loop = Flow.outermostLoop(Next);
  const Block *Before = Flow.immediateDominator(Next);
  if (Flow.outermostLoop(Before) == Loop &&
      Sizes.LoopWeights.lookup(Loop) <= HeaviestWhole)
    return false;
  if (Flow.predecessors(Next).size() > 1 ||
      Before->terminator().Op != Opcode::If)
    return true;
  // A cut at a branch would make a piece of each arm, and of their join.
  bool OnlyLeaves =
      Next->terminator().Edges.empty() && Next->Body.size() <= LongestExit;
  return LengthSoFar > 2 * LongestPiece && !OnlyLeaves;
}

/// A block joins the piece of its predecessors, if they agree and it has room.
void Splitter::assignBlocks(const ControlFlow &Flow, const Extent &Sizes) {
  Pieces.clear();
  RootOf.clear();
  for (Block *Each : Flow.blocks()) {
    Block *Root = RootOf.lookup(Flow.immediateDominator(Each));
    auto Agrees = [&](const Block *From) {
      return Flow.isBackEdge(From, Each) || RootOf.lookup(From) == Root;
    };
    if (Root && shouldCutBefore(Each, Pieces[Root].Length, Flow, Sizes))
      MustBeRoots.insert(Each);
    if (!Root || MustBeRoots.contains(Each) ||
        !llvm::all_of(Flow.predecessors(Each), Agrees))
      Root = Each;
    RootOf[Each] = Root;
    Pieces[Root].Length += Each->Body.size();
    Pieces[Root].HasLoop |= Flow.isInLoop(Each);
  }
}

/// Returns whether a back edge leads into the middle of another piece.
bool Splitter::addMissingRoots(const ControlFlow &Flow) {
  size_t Before = MustBeRoots.size();
  for (Block *Each : Flow.blocks())
    for (const Edge &Out : Each->terminator().Edges)
      if (RootOf[Out.Target] != RootOf[Each] && !Pieces.contains(Out.Target))
        MustBeRoots.insert(Out.Target);
  return MustBeRoots.size() != Before;
}

/// Returns those of all the pieces.
ValueList Splitter::findImports() {
  llvm::DenseMap<const Value *, Block *> Homes;
  llvm::SetVector<Value *, ValueList> All;
  for (std::unique_ptr<Block> &Each : Whole.Blocks) {
    Block *Root = RootOf[Each.get()];
    for (const Value *Param : Each->Params)
      Homes[Param] = Root;
    for (Instruction &Inst : Each->Body) {
      for (const Value *Result : Inst.Results)
        Homes[Result] = Root;
      forEachUse(Inst, [&](Value *Use) {
        if (Homes.lookup(Use) && Homes.lookup(Use) != Root &&
            Pieces[Root].Imports.insert(Use))
          All.insert(Use);
      });
    }
  }
  return All.takeVector();
}

static void publish(Block &Source, const Cells &Shared) {
  ValueList Defined = Source.Params;
  rewriteBlock(Source, [&](Instruction &Next, InstructionList &Body) {
    for (Value *Variable : Defined)
      if (Shared.holds(Variable))
        Body.push_back(Shared.store(Variable));
    Defined.assign(Next.Results.begin(), Next.Results.end());
    return true;
  });
}

/// Each function gets an entry of its own, since its root may head a loop. It
/// has the name of the whole, for debuggers and profilers.
void Splitter::makeFunctions() {
  std::vector<std::unique_ptr<Block>> Blocks = std::exchange(Whole.Blocks, {});
  for (auto &[Root, Each] : Pieces) {
    Each.Fn = &Whole;
    if (Root != Blocks.front().get()) {
      const Type *Ty =
          M.Types.function(typesOf(Root->Params), Whole.type()->results());
      M.Functions.push_back(M.createFunction(Ty, Whole.name()));
      Each.Fn = M.Functions.back().get();
      Each.Fn->Where = Whole.Where;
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

void Splitter::callOtherPieces(Function &Fn, ArrayRef<Value *> Frames) {
  for (size_t Index = 0, Count = Fn.Blocks.size(); Index < Count; ++Index) {
    for (Edge &Out : Fn.Blocks[Index]->terminator().Edges) {
      Function *Callee = Pieces[RootOf[Out.Target]].Fn;
      if (Callee == &Fn)
        continue;
      Out.Target = Fn.addBlock();
      Out.Target->Params = freshVariables(M, Out.Args);
      ValueList Args = Out.Target->Params;
      llvm::append_range(Args, Frames);
      Out.Target->Body.push_back(makeTailCall(Callee->Self, Args));
    }
  }
}

/// A loop wants its variables in registers. Elsewhere, to load them all at the
/// start would only leave the register allocator to spill them again.
void Splitter::importInto(Piece &Target, const Cells &Shared) {
  Function &Fn = *Target.Fn;
  if (!Target.HasLoop || Fn.IsPlain) {
    for (std::unique_ptr<Block> &Each : Fn.Blocks)
      loadOnDemand(
          M, *Each, [&](Value *Use) { return Target.Imports.contains(Use); },
          [&](Value *Use, Value *Copy) { return Shared.load(Use, Copy); });
    return;
  }
  Substitution Copies;
  InstructionList Loads;
  for (Value *Variable : Target.Imports) {
    Value *Copy = M.createVariable(Variable->Ty, Variable->Name);
    Loads.push_back(Shared.load(Variable, Copy));
    Copies.add(Variable, Copy);
  }
  Copies.applyWithin(Fn);
  prepend(Fn.entry(), std::move(Loads));
}

/// The first piece makes the frames, and the others take them as parameters.
void Splitter::giveFrames(Function &Fn, const Cells &Shared) {
  if (&Fn == &Whole)
    return prepend(Fn.entry(), Shared.allocate());
  ValueList Params = freshVariables(M, Shared.frames());
  llvm::append_range(Fn.entry().Params, Params);
  updateType(M, Fn);
  Substitution Own;
  Own.add(Shared.frames(), Params);
  Own.applyWithin(Fn);
}

/// So much code cannot all be hot, and LLVM would take ten times as long to
/// optimise it as to translate it. Only a few loops in it are worth that.
void Splitter::spareOptimiser(const Extent &Sizes) {
  bool WasPlain = Whole.IsPlain;
  for (Piece &Each : llvm::make_second_range(Pieces)) {
    size_t Length = Each.HasLoop ? Sizes.Looping : Sizes.Straight;
    Each.Fn->IsPlain = WasPlain || Length > LongestOptimised;
  }
}

void Splitter::run() {
  cutLongBlocks();
  sortBlocks(Whole);
  ControlFlow Flow(Whole);
  Extent Sizes(Flow);
  do
    assignBlocks(Flow, Sizes);
  while (addMissingRoots(Flow));
  Cells Shared(M, Whole, findImports());
  for (std::unique_ptr<Block> &Each : Whole.Blocks)
    publish(*Each, Shared);
  makeFunctions();
  spareOptimiser(Sizes);
  for (Piece &Each : llvm::make_second_range(Pieces)) {
    callOtherPieces(*Each.Fn, Shared.frames());
    importInto(Each, Shared);
    giveFrames(*Each.Fn, Shared);
  }
}

static bool hasLocalFunctions(Module &M) {
  return allFunctions(M).size() != M.Functions.size();
}

bool splitFunctions(Module &M) {
  size_t Heaviest =
      M.Keeps == Debugging::Variables ? HeaviestDebugged : HeaviestWhole;
  std::vector<Function *> Long;
  for (std::unique_ptr<Function> &Fn : M.Functions)
    if (Extent(ControlFlow(*Fn)).Weight > Heaviest)
      Long.push_back(Fn.get());
  if (Long.empty() || hasLocalFunctions(M))
    return false;
  for (Function *Fn : Long)
    Splitter(M, *Fn).run();
  return true;
}

bool splitProgram(Module &M) {
  if (Extent(ControlFlow(M.main())).Straight <= LongestStraight ||
      hasLocalFunctions(M))
    return false;
  Splitter(M, M.main()).run();
  return true;
}

} // namespace lockstep::ir
