// Gives a curried function a worker that takes all of its arguments at once.
//
// A function that does nothing but return a lambda has no effect, so a call to
// it can wait until the last argument arrives. A chain of calls that supplies
// them all becomes one call of the worker. The function itself, and each
// partial application of it, becomes a chain of lambdas that ends in that call;
// `remove-dead` drops those that nothing uses.

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

namespace lockstep::ir {

/// The wrappers of one call grow with the square of its number of stages.
static constexpr size_t MostStages = 16;

namespace {

/// A curried function, with the arguments that it has had so far.
struct Application {
  Value *Worker;
  ValueList Args;
  size_t StagesLeft;
};

class Uncurrier {
public:
  explicit Uncurrier(Module &M) : M(M) {}
  bool run();

private:
  void addWorkers(std::vector<std::unique_ptr<Function>> &Group);
  std::unique_ptr<Function> splitOffWorker(Function &Fn);
  void writeWrapper(Function &Fn, Application Partial);
  std::unique_ptr<Function> makeWrapper(const Type *Ty,
                                        const Application &Partial);
  bool rewriteCall(Instruction &Call, InstructionList &Body);
  void visit(Function &Fn);

  Module &M;
  llvm::DenseMap<const Value *, Application> Known;
  Substitution Renaming;
};

} // namespace

void Uncurrier::writeWrapper(Function &Fn, Application Partial) {
  Block *Entry = Fn.addBlock();
  Entry->Params = freshVariables(M, Fn.type()->params());
  Partial.Args.append(Entry->Params);
  if (--Partial.StagesLeft == 0) {
    Entry->Body.push_back(makeTailCall(Partial.Worker, Partial.Args));
    return;
  }
  std::unique_ptr<Function> Next =
      makeWrapper(Fn.type()->results()[0], Partial);
  Value *Name = Next->Self;
  Entry->Body.push_back(makeDefine(std::move(Next)));
  Entry->Body.push_back(makeInstruction(Opcode::Return, Name));
}

std::unique_ptr<Function> Uncurrier::makeWrapper(const Type *Ty,
                                                 const Application &Partial) {
  std::unique_ptr<Function> Wrapper =
      M.createFunction(Ty, Partial.Worker->Name);
  Wrapper->Where = Partial.Worker->Fn->Where;
  writeWrapper(*Wrapper, Partial);
  return Wrapper;
}

/// Null if \p Fn is not curried.
std::unique_ptr<Function> Uncurrier::splitOffWorker(Function &Fn) {
  ValueList Params(Fn.params());
  Function *Last = &Fn;
  size_t Stages = 1;
  for (; Stages < MostStages; ++Stages) {
    Function *Next = returnedLambda(*Last);
    if (!Next)
      break;
    Last = Next;
    llvm::append_range(Params, Last->params());
  }
  if (Stages == 1)
    return nullptr;
  std::unique_ptr<Function> Worker = takeBody(M, *Last);
  Worker->Self->Name = Fn.name();
  Worker->entry().Params = Params;
  updateType(M, *Worker);
  Fn.Blocks.clear();
  writeWrapper(Fn, Known[Fn.Self] = {Worker->Self, {}, Stages});
  return Worker;
}

void Uncurrier::addWorkers(std::vector<std::unique_ptr<Function>> &Group) {
  for (size_t Index = 0, Count = Group.size(); Index < Count; ++Index)
    if (std::unique_ptr<Function> Worker = splitOffWorker(*Group[Index]))
      Group.push_back(std::move(Worker));
  for (std::unique_ptr<Function> &Member : Group)
    if (!Known.contains(Member->Self))
      visit(*Member);
}

/// Returns whether \p Call stays.
bool Uncurrier::rewriteCall(Instruction &Call, InstructionList &Body) {
  Application Partial = Known.at(Call.callee());
  llvm::append_range(Partial.Args, Call.args());
  if (--Partial.StagesLeft == 0) {
    Call.Operands = {Partial.Worker};
    Call.Operands.append(Partial.Args);
    return true;
  }
  if (Call.Op != Opcode::Call)
    return true;
  std::unique_ptr<Function> Wrapper = makeWrapper(Call.result()->Ty, Partial);
  Renaming.add(Call.result(), Wrapper->Self);
  Known[Wrapper->Self] = std::move(Partial);
  Body.push_back(makeDefine(std::move(Wrapper)));
  return false;
}

void Uncurrier::visit(Function &Fn) {
  sortBlocks(Fn);
  rewriteBlocks(Fn, [&](Instruction &Inst, InstructionList &Body) {
    Renaming.apply(Inst);
    addWorkers(Inst.Functions);
    return !Inst.isCall() || !Known.contains(Inst.callee()) ||
           rewriteCall(Inst, Body);
  });
}

bool Uncurrier::run() {
  addWorkers(M.Functions);
  return !Known.empty();
}

bool uncurry(Module &M) { return Uncurrier(M).run(); }

} // namespace lockstep::ir
