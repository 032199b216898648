#include "FunctionEmitter.h"

#include "InstructionEmitter.h"
#include "Integers.h"

namespace lockstep::codegen {

using ir::Opcode;

namespace {

/// Writes all the fast blocks first, and then as much of the general version as
/// something leads to.
class FunctionEmitter {
public:
  FunctionEmitter(Unit &Shared, const ir::Function &Fn, Versions::Scope Fast)
      : Shared(Shared), G(Shared.G), Fn(Fn), Plan(Fn, Fast), Code(Shared) {}

  void run();

private:
  using Blocks = llvm::DenseMap<const void *, llvm::BasicBlock *>;

  llvm::BasicBlock *blockIn(Blocks &Known, const void *Key, StringRef Name);
  llvm::BasicBlock *fast(const ir::Block *Which) {
    return blockIn(FastBlocks, Which, "fast");
  }
  llvm::BasicBlock *general(const ir::Instruction &From) {
    return blockIn(GeneralBlocks, &From, "general");
  }
  /// Leads to whichever version of a loop its variables allow.
  llvm::BasicBlock *dispatcher(const ir::Block *Header) {
    return blockIn(Dispatchers, Header, "loop");
  }

  llvm::Value *anyIsBig(ArrayRef<ir::Value *> Numbers);
  void jumpUnlessBig(ArrayRef<ir::Value *> Numbers, llvm::BasicBlock *Target,
                     function_ref<llvm::BasicBlock *()> Otherwise);
  void emitFastBlock(const ir::Block &Source);
  void emitFastArithmetic(const ir::Instruction &Inst,
                          const ir::Instruction &Restart);
  void emitGeneralBlock(const ir::Block &Source);
  void emitGeneralArithmetic(const ir::Instruction &Inst);
  void emitTerminator(const ir::Instruction &Inst);
  void findColdBlocks();
  void emitIf(const ir::Instruction &Inst);
  void emitTry(const ir::Instruction &Inst);
  void emitEdge(const ir::Edge &Out);
  void emitFastBackEdge(const ir::Edge &Out);
  SmallVector<llvm::BasicBlock *> emitEdges(const ir::Instruction &Inst);
  void locate(const ir::Instruction &Inst) {
    if (Shared.Debug)
      Shared.Debug->moveTo(Inst.Where);
  }

  Unit &Shared;
  Generator &G;
  const ir::Function &Fn;
  Versions Plan;
  InstructionEmitter Code;
  Blocks FastBlocks;
  Blocks GeneralBlocks;
  Blocks Dispatchers;
  /// Those that are sure to raise or fail.
  llvm::DenseSet<const ir::Block *> Cold;
  /// The block being written, while that is in the fast version.
  const ir::Block *FastSource = nullptr;
};

} // namespace

llvm::BasicBlock *FunctionEmitter::blockIn(Blocks &Known, const void *Key,
                                           StringRef Name) {
  llvm::BasicBlock *&Found = Known[Key];
  if (!Found)
    Found = G.createBlock(Name);
  return Found;
}

llvm::Value *FunctionEmitter::anyIsBig(ArrayRef<ir::Value *> Numbers) {
  return G.isPointer(G.CreateOr(Code.get(Numbers)));
}

void FunctionEmitter::jumpUnlessBig(
    ArrayRef<ir::Value *> Numbers, llvm::BasicBlock *Target,
    function_ref<llvm::BasicBlock *()> Otherwise) {
  if (Numbers.empty())
    G.CreateBr(Target);
  else
    G.branchRarely(anyIsBig(Numbers), Otherwise(), Target);
}

void FunctionEmitter::emitGeneralArithmetic(const ir::Instruction &Inst) {
  Convention::Values Operands = Code.get(Inst.Operands);
  Code.set(Inst.result(),
           emitGeneralInteger(G, Inst, Operands[0], Operands[1]));
}

/// On failure the general version takes over from \p Restart.
void FunctionEmitter::emitFastArithmetic(const ir::Instruction &Inst,
                                         const ir::Instruction &Restart) {
  ir::ValueList Untested;
  for (ir::Value *Use : Inst.Operands)
    if (!Plan.isSmall(Use))
      Untested.push_back(Use);
  // Equal words are equal integers, and a small one equals no big one.
  if (Inst.Op == Opcode::IntEq && Untested.size() == 1)
    Untested.clear();
  for (const ir::Value *Use : Untested)
    if (Use->is(ir::ValueKind::Constant))
      return emitGeneralArithmetic(Inst);
  if (!Untested.empty())
    G.leaveIf(anyIsBig(Untested), general(Restart));
  for (const ir::Value *Use : Untested)
    Plan.learnSmall(Use);
  Convention::Values Operands = Code.get(Inst.Operands);
  Code.set(Inst.result(), emitSmallInteger(G, Inst, Operands[0], Operands[1],
                                           [&] { return general(Restart); }));
  Plan.learnSmall(Inst.result());
}

void FunctionEmitter::emitFastBlock(const ir::Block &Source) {
  FastSource = &Source;
  Plan.enter(&Source);
  locate(Source.Body.front());
  if (Plan.flow().isLoopHeader(&Source)) {
    G.SetInsertPoint(dispatcher(&Source));
    jumpUnlessBig(Plan.assumed(&Source), fast(&Source),
                  [&] { return general(Source.Body.front()); });
  }
  G.SetInsertPoint(fast(&Source));
  // Arithmetic with no effect in between can be done again, so it all leaves
  // for one place.
  const ir::Instruction *Restart = nullptr;
  ArrayRef<ir::Instruction> Left = Source.Body;
  while (Left.size() > 1) {
    const ir::Instruction &Inst = Left.front();
    locate(Inst);
    if (isArithmetic(Inst)) {
      Restart = Restart ? Restart : &Inst;
      emitFastArithmetic(Inst, *Restart);
      Left = Left.drop_front();
      continue;
    }
    if (Inst.Op != Opcode::Project && Inst.Op != Opcode::Payload &&
        Inst.Op != Opcode::RefGet)
      Restart = nullptr;
    bool EndsSmall =
        !Inst.Operands.empty() && Plan.isSmall(Inst.Operands.back());
    Left = Left.drop_front(Code.emit(Left, EndsSmall));
  }
  emitTerminator(Left.front());
  FastSource = nullptr;
}

void FunctionEmitter::emitGeneralBlock(const ir::Block &Source) {
  bool IsReached = false;
  for (ArrayRef<ir::Instruction> Left = Source.Body; !Left.empty();) {
    const ir::Instruction &Inst = Left.front();
    locate(Inst);
    if (llvm::BasicBlock *Entry = GeneralBlocks.lookup(&Inst)) {
      if (std::exchange(IsReached, true))
        G.CreateBr(Entry);
      G.SetInsertPoint(Entry);
    }
    size_t Done = 1;
    if (IsReached && Inst.isTerminator())
      emitTerminator(Inst);
    else if (IsReached && isArithmetic(Inst))
      emitGeneralArithmetic(Inst);
    else if (IsReached)
      Done = Code.emit(Left, /*StoresImmediate=*/false);
    Left = Left.drop_front(Done);
  }
}

/// Stays in the fast loop, and tests only what this round has not shown small.
void FunctionEmitter::emitFastBackEdge(const ir::Edge &Out) {
  ArrayRef<ir::Value *> Params = Out.Target->Params;
  ir::ValueList Untested;
  for (ir::Value *Number : Plan.assumed(Out.Target)) {
    const auto *Param = llvm::find(Params, Number);
    if (!Plan.isSmall(Param == Params.end() ? Number
                                            : Out.Args[Param - Params.begin()]))
      Untested.push_back(Number);
  }
  jumpUnlessBig(Untested, fast(Out.Target),
                [&] { return dispatcher(Out.Target); });
}

void FunctionEmitter::emitEdge(const ir::Edge &Out) {
  const ir::Block *Target = Out.Target;
  Code.set(Target->Params, Code.get(Out.Args));
  if (!Plan.hasFast(Target)) {
    G.CreateBr(general(Target->Body.front()));
  } else if (FastSource && Plan.flow().isBackEdge(FastSource, Target)) {
    emitFastBackEdge(Out);
  } else if (Plan.flow().isLoopHeader(Target)) {
    G.CreateBr(dispatcher(Target));
  } else if (FastSource) {
    Plan.follow(Out);
    G.CreateBr(fast(Target));
  } else {
    G.CreateBr(general(Target->Body.front()));
  }
}

/// A block for each edge of \p Inst. Those that pass nothing to the same target
/// share one.
SmallVector<llvm::BasicBlock *>
FunctionEmitter::emitEdges(const ir::Instruction &Inst) {
  llvm::IRBuilderBase::InsertPointGuard Resume(G);
  SmallVector<llvm::BasicBlock *> Starts;
  Blocks Plain;
  for (const ir::Edge &Out : Inst.Edges) {
    Starts.push_back(Out.Args.empty() ? blockIn(Plain, Out.Target, "")
                                      : G.createBlock());
    if (!Starts.back()->empty())
      continue;
    G.SetInsertPoint(Starts.back());
    emitEdge(Out);
  }
  return Starts;
}

void FunctionEmitter::emitTry(const ir::Instruction &Inst) {
  Convention::Callee Target = Code.callee(Inst);
  Code.set(ArrayRef(Inst.Results).drop_back(),
           Shared.Calls.call(Target, Code.get(Inst.args())));
  Shared.Raised.catchFrom(Inst.callee(), [&](llvm::Value *Exception) {
    Code.set(Inst.Results.back(), Exception);
    emitEdge(Inst.Edges[1]);
  });
  emitEdge(Inst.Edges[0]);
}

void FunctionEmitter::emitIf(const ir::Instruction &Inst) {
  SmallVector<llvm::BasicBlock *> Arms = emitEdges(Inst);
  llvm::Value *Condition = Code.get(Inst.Operands[0]);
  bool IsTrueCold = Cold.contains(Inst.Edges[0].Target);
  if (IsTrueCold == Cold.contains(Inst.Edges[1].Target))
    G.CreateCondBr(Condition, Arms[0], Arms[1]);
  else if (IsTrueCold)
    G.branchRarely(Condition, Arms[0], Arms[1]);
  else
    G.branchRarely(G.CreateNot(Condition), Arms[1], Arms[0]);
}

void FunctionEmitter::emitTerminator(const ir::Instruction &Inst) {
  locate(Inst);
  switch (Inst.Op) {
  case Opcode::Jump:
    return emitEdge(Inst.Edges.front());
  case Opcode::If:
    return emitIf(Inst);
  case Opcode::Match: {
    llvm::Value *Sum = Code.get(Inst.Operands[0]);
    return branchOnConstructor(G, Sum, Inst.Operands[0]->Ty, emitEdges(Inst));
  }
  case Opcode::Return:
    return Shared.Calls.returnValues(Fn.type(), Code.get(Inst.Operands));
  case Opcode::TailCall: {
    Convention::Callee Target = Code.callee(Inst);
    return Shared.Calls.tailCall(Target, Code.get(Inst.args()));
  }
  case Opcode::Try:
    return emitTry(Inst);
  case Opcode::Raise:
    return Shared.Raised.raise(Code.get(Inst.Operands[0]));
  case Opcode::Fail:
    return G.fail(Inst.Where, Inst.Text);
  default:
    llvm_unreachable("not a terminator");
  }
}

void FunctionEmitter::findColdBlocks() {
  auto StartsRaise = [](const ir::Instruction &Inst) {
    return Inst.Op == Opcode::ExnAt;
  };
  for (const ir::Block *Each : llvm::reverse(Plan.flow().blocks())) {
    const ir::Instruction &Last = Each->terminator();
    auto IsCold = [&](const ir::Edge &Out) {
      return Cold.contains(Out.Target);
    };
    if (Last.Op == Opcode::Raise || Last.Op == Opcode::Fail ||
        llvm::any_of(Each->Body, StartsRaise) ||
        (!Last.Edges.empty() && llvm::all_of(Last.Edges, IsCold)))
      Cold.insert(Each);
  }
}

void FunctionEmitter::run() {
  ArrayRef<ir::Block *> Order = Plan.flow().blocks();
  Shared.Raised.beginFunction(Fn);
  findColdBlocks();
  for (const ir::Block *Each : Order) {
    bool RunsOnce = &Fn == &Shared.Main && !Plan.flow().isInLoop(Each);
    for (const ir::Instruction &Inst : Each->Body) {
      Code.foldToStatic(Inst, RunsOnce);
      Code.noteOverflowTest(Inst);
    }
  }
  Code.noteLoops(Plan.flow());
  Code.set(Fn.params(), Shared.Names.receive(Fn));
  const ir::Block &Entry = Fn.entry();
  G.CreateBr(Plan.hasFast(&Entry) ? fast(&Entry) : general(Entry.Body.front()));

  for (const ir::Block *Each : Order)
    if (Plan.hasFast(Each))
      emitFastBlock(*Each);
  for (const ir::Block *Each : Order) {
    // A block with no fast version is always written: the only edge that leads
    // to it may be a back edge, which is yet to come.
    if (!Plan.hasFast(Each)) {
      llvm::BasicBlock *Start = general(Each->Body.front());
      if (Shared.Debug)
        Shared.Debug->beginBlock(*Start);
    }
    emitGeneralBlock(*Each);
  }
}

void emitFunction(Unit &Shared, const ir::Function &Fn, Versions::Scope Fast) {
  FunctionEmitter(Shared, Fn, Fast).run();
}

} // namespace lockstep::codegen
