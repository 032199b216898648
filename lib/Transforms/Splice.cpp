#include "Splice.h"

#include "Rewrite.h"

namespace lockstep::ir {

namespace {

/// Copies first and renames afterwards, so the order of blocks does not matter.
class Cloner {
public:
  explicit Cloner(Module &M) : M(M) {}

  std::unique_ptr<Function> copy(const Function &Fn);
  Substitution Renaming;

private:
  ValueList rename(ArrayRef<Value *> Defined);
  Instruction copy(const Instruction &Inst);

  Module &M;
  llvm::DenseMap<const Block *, Block *> Blocks;
};

} // namespace

ValueList Cloner::rename(ArrayRef<Value *> Defined) {
  ValueList Fresh = freshVariables(M, Defined);
  Renaming.add(Defined, Fresh);
  return Fresh;
}

Instruction Cloner::copy(const Instruction &Inst) {
  Instruction Copy =
      makeInstruction(Inst.Op, Inst.Operands, rename(Inst.Results));
  for (const Edge &Out : Inst.Edges)
    Copy.Edges.push_back({Blocks[Out.Target], Out.Args});
  for (const std::unique_ptr<Function> &Nested : Inst.Functions) {
    Copy.Functions.push_back(copy(*Nested));
    Renaming.add(Nested->Self, Copy.Functions.back()->Self);
  }
  Copy.Index = Inst.Index;
  Copy.Constructor = Inst.Constructor;
  Copy.Text = Inst.Text;
  Copy.Where = Inst.Where;
  return Copy;
}

std::unique_ptr<Function> Cloner::copy(const Function &Fn) {
  std::unique_ptr<Function> Copy = M.createFunction(Fn.type(), Fn.name());
  Copy->Where = Fn.Where;
  for (const std::unique_ptr<Block> &Each : Fn.Blocks)
    Blocks[Each.get()] = Copy->addBlock();
  for (auto [Old, New] : llvm::zip_equal(Fn.Blocks, Copy->Blocks)) {
    New->Params = rename(Old->Params);
    for (const Instruction &Inst : Old->Body)
      New->Body.push_back(copy(Inst));
  }
  return Copy;
}

std::unique_ptr<Function> cloneFunction(Module &M, const Function &Fn) {
  Cloner Copier(M);
  std::unique_ptr<Function> Copy = Copier.copy(Fn);
  Copier.Renaming.applyWithin(*Copy);
  return Copy;
}

/// Makes \p Exit go on to \p Next where it would leave its function.
static void continueAt(Block &Exit, Block *Next, Module &M) {
  Instruction &Last = Exit.terminator();
  if (Last.Op == Opcode::Return) {
    Last = makeJump(Next, Last.Operands);
  } else if (Last.Op == Opcode::TailCall) {
    Last.Op = Opcode::Call;
    llvm::append_range(Last.Results, freshVariables(M, Next->Params));
    Exit.Body.push_back(makeJump(Next, Last.Results));
  }
}

/// A new block of \p Fn that takes \p Params, and goes on along \p Out.
static Block *forwardTo(Function &Fn, ArrayRef<Value *> Params,
                        const Edge &Out) {
  Block *Fresh = Fn.addBlock();
  Fresh->Params.assign(Params.begin(), Params.end());
  Fresh->Body.push_back(makeJump(Out.Target, Out.Args));
  return Fresh;
}

/// Makes \p Source, a block of \p Fn, go to \p Handler with its exceptions.
/// Each edge of a new `try` has a block of its own, so the handler is a
/// junction.
static void catchAt(Function &Fn, Block &Source, Block *Handler, Module &M) {
  Block *Current = &Source;
  for (Instruction &Inst : std::exchange(Source.Body, {})) {
    Block *Into = Current;
    if (Inst.Op == Opcode::Raise)
      Inst = makeJump(Handler, Inst.Operands);
    if (Inst.Op == Opcode::Call) {
      Current = Fn.addBlock();
      Current->Params.assign(Inst.Results);
      ValueList Returned = freshVariables(M, Inst.Results);
      ValueList Raised = freshVariables(M, Handler->Params);
      ValueList Caught = freshVariables(M, Handler->Params);
      Inst.Op = Opcode::Try;
      Inst.Results.assign(Returned);
      Inst.Results.append(Raised);
      Inst.Edges = {{Current, Returned},
                    {forwardTo(Fn, Caught, {Handler, Caught}), Raised}};
    }
    Into->Body.push_back(std::move(Inst));
  }
}

/// Leads the ways out of \p Callee to where they go from \p Call. Returns the
/// block for the results, or null after a tail call.
static Block *connect(Function &Caller, const Instruction &Call,
                      Function &Callee, Module &M) {
  if (Call.Op == Opcode::TailCall)
    return nullptr;
  ArrayRef<Value *> Results = Call.Results;
  bool IsTry = Call.Op == Opcode::Try;
  Block *Next = IsTry ? forwardTo(Caller, Results.drop_back(), Call.Edges[0])
                      : Caller.addBlock();
  if (!IsTry)
    Next->Params.assign(Call.Results);
  for (std::unique_ptr<Block> &Each : Callee.Blocks)
    continueAt(*Each, Next, M);
  if (!IsTry)
    return Next;
  Block *Handler = forwardTo(Caller, Results.back(), Call.Edges[1]);
  for (size_t Index = 0, Count = Callee.Blocks.size(); Index < Count; ++Index)
    catchAt(Callee, *Callee.Blocks[Index], Handler, M);
  return Next;
}

std::vector<Block *> spliceCalls(Function &Caller, Block &Source,
                                 BodyChooser Choose, Module &M) {
  std::vector<Block *> Added;
  InstructionList Body = std::exchange(Source.Body, {});
  Block *Current = &Source;
  for (Instruction &Inst : Body) {
    std::unique_ptr<Function> Callee = Choose(Inst);
    if (!Callee) {
      Current->Body.push_back(std::move(Inst));
      continue;
    }
    Current->Body.push_back(makeJump(&Callee->entry(), Inst.args()));
    Current = connect(Caller, Inst, *Callee, M);
    for (std::unique_ptr<Block> &Each : Callee->Blocks) {
      Added.push_back(Each.get());
      Caller.Blocks.push_back(std::move(Each));
    }
  }
  return Added;
}

} // namespace lockstep::ir
