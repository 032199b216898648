// Returns the fields of a tuple or a constructor instead of the object.
//
// The function takes its result apart and each caller puts it together again,
// as in `flatten-params`. Functions that tail-call one another return to the
// same callers, so they change together, and only if all those callers are
// known. It pays when every result has just been built with one constructor, or
// when some result is a new tuple and the callers only take it apart.

#include "Census.h"
#include "Passes.h"
#include "Product.h"
#include "Rewrite.h"

#include "llvm/ADT/EquivalenceClasses.h"

namespace lockstep::ir {

namespace {

/// What is known about the results of functions that tail-call one another.
struct Family {
  Product Shape;
  bool IsFixed = false;
  bool IsMixed = false;
  bool IsNeededWhole = false;

  bool shouldFlatten() const {
    return !IsFixed && Shape.Ty && Shape.isNarrow() &&
           (!IsMixed || (Shape.Ty->is(TypeKind::Tuple) && !IsNeededWhole));
  }
};

class ResultFlattener {
public:
  explicit ResultFlattener(Module &M)
      : M(M), Functions(allFunctions(M)), Counts(M), Built(findProducts(M)) {}
  bool run();

private:
  Family &familyOf(const Value *Name) {
    return Families[Kin.getOrInsertLeaderValue(Name)];
  }
  const Product *newShape(const Value *Name) {
    const Family &Its = familyOf(Name);
    return Its.shouldFlatten() ? &Its.Shape : nullptr;
  }
  void relate(const Function &Fn);
  void examine(const Function &Fn, const Instruction &Inst);
  bool rewrite(const Function &Fn, Instruction &Inst, InstructionList &Body);
  void rewriteTry(Function &Fn, Instruction &Try);

  Module &M;
  std::vector<Function *> Functions;
  Census Counts;
  llvm::DenseMap<const Value *, Product> Built;
  llvm::DenseMap<const Value *, const Value *> Callees; ///< Of each result.
  llvm::EquivalenceClasses<const Value *> Kin;
  llvm::DenseMap<const Value *, Family> Families;
};

} // namespace

void ResultFlattener::relate(const Function &Fn) {
  forEachInstruction(Fn, [&](const Instruction &Inst) {
    if (Inst.Op == Opcode::TailCall)
      Kin.unionSets(Fn.Self, Inst.callee());
    if (Inst.Op == Opcode::Call && Inst.Results.size() == 1)
      Callees[Inst.result()] = Inst.callee();
  });
}

void ResultFlattener::examine(const Function &Fn, const Instruction &Inst) {
  if (Inst.isCall()) {
    Family &Called = familyOf(Inst.callee());
    Called.IsFixed |= !Inst.callee()->Fn;
    if (const Value *Result = receiverOf(Inst))
      Called.IsNeededWhole |= Counts.uses(Result) != Counts.projections(Result);
  }
  if (Inst.Op != Opcode::Return || Inst.Operands.size() != 1)
    return;
  // A result that comes from the family itself adds no other shape.
  const Value *Source = Callees.lookup(Inst.Operands[0]);
  if (Source && Kin.isEquivalent(Source, Fn.Self))
    return;
  Family &Own = familyOf(Fn.Self);
  Product Shape = Built.lookup(Inst.Operands[0]);
  if (!Own.Shape.Ty)
    Own.Shape = Shape;
  Own.IsMixed |= !Shape.Ty || Shape != Own.Shape;
}

/// Returns whether \p Inst is yet to be appended.
bool ResultFlattener::rewrite(const Function &Fn, Instruction &Inst,
                              InstructionList &Body) {
  if (Inst.Op == Opcode::Return)
    if (const Product *Shape = newShape(Fn.Self))
      Inst.Operands = Shape->disassemble(M, Inst.Operands[0], Body);
  const Product *Shape =
      Inst.Op == Opcode::Call ? newShape(Inst.callee()) : nullptr;
  if (!Shape)
    return true;
  Value *Whole = Inst.result();
  ValueList Fields = freshVariables(M, Shape->fields());
  Inst.Results.assign(Fields);
  Body.push_back(std::move(Inst));
  Body.push_back(Shape->assemble(Whole, Fields));
  return false;
}

/// The results of a `try` exist only on its edge, so a new block assembles
/// them.
void ResultFlattener::rewriteTry(Function &Fn, Instruction &Try) {
  const Product *Shape = newShape(Try.callee());
  if (!Shape)
    return;
  Block *Receiver = Fn.addBlock();
  Receiver->Params = freshVariables(M, Shape->fields());
  Receiver->Body.push_back(Shape->assemble(Try.result(), Receiver->Params));
  Receiver->Body.push_back(makeJump(Try.Edges[0].Target, Try.Edges[0].Args));
  ValueList Fields = freshVariables(M, Shape->fields());
  Try.Edges[0] = {Receiver, Fields};
  Fields.push_back(Try.Results.back());
  Try.Results.assign(Fields);
}

bool ResultFlattener::run() {
  for (const Function *Fn : Functions)
    relate(*Fn);
  for (const Function *Fn : Functions) {
    familyOf(Fn->Self).IsFixed |= !Counts.isOnlyCalled(Fn->Self);
    forEachInstruction(*Fn, [&](Instruction &Inst) { examine(*Fn, Inst); });
  }
  bool Changed = false;
  for (Function *Fn : Functions) {
    rewriteBlocks(*Fn, [&](Instruction &Inst, InstructionList &Body) {
      return rewrite(*Fn, Inst, Body);
    });
    for (size_t Index = 0, Count = Fn->Blocks.size(); Index < Count; ++Index)
      if (Instruction &Last = Fn->Blocks[Index]->terminator();
          Last.Op == Opcode::Try)
        rewriteTry(*Fn, Last);
    if (const Product *Shape = newShape(Fn->Self)) {
      Fn->Self->Ty = M.Types.function(Fn->type()->params(), Shape->fields());
      Changed = true;
    }
  }
  return Changed;
}

bool flattenResults(Module &M) { return ResultFlattener(M).run(); }

} // namespace lockstep::ir
