// Lifts every local function to the top level.
//
// A lifted function takes its free variables as leading parameters. A direct
// call passes them, so a function that is only ever called needs no closure;
// any other use becomes a `closure`, which supplies them. This is legal because
// variables are immutable and functions have no identity.

#include "Passes.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace lockstep::ir {

/// Beyond this many, the free variables of a function that is called directly
/// travel as one tuple, so that its calls stay cheap.
static constexpr size_t MostLooseVariables = 5;

namespace {

using ValueSet = llvm::SmallSetVector<Value *, 4>;

/// The functions of one `define`.
struct Group {
  SmallVector<Function *, 1> Members;
  ValueSet Free;    ///< The variables and local functions it uses from outside.
  ValueList Passed; ///< What its calls and closures supply.
  ValueList Packed; ///< The fields, when Passed is one tuple of them.
  bool IsClosed = false;
  bool IsCalled = false;
  bool IsOpen = false; ///< While the walk is inside one of its bodies.
};

class ClosureConverter {
public:
  explicit ClosureConverter(Module &M) : M(M) {}
  bool run();

private:
  Group *groupOf(const Value *Name) const { return Owners.lookup(Name); }
  bool needsClosure(const Value *Name) const {
    return groupOf(Name) && !groupOf(Name)->IsClosed;
  }

  void findGroups(Function &Fn);
  void findFreeValues(const Function &Fn, ValueSet &Free);
  void findFreeValues();
  void buildClosures(Function &Fn);
  void buildClosureFor(Value *&Use, InstructionList &Body);
  void chooseWhatToPass(Group &Each);
  void liftOutOf(Function &Fn);
  void receiveFreeVariables(const Group &Owner, Function &Fn);
  void unpackOnDemand(const Group &Owner, Function &Fn, Value *Pack);

  Module &M;
  std::deque<Group> Groups; ///< Each after those that are in its scope.
  llvm::DenseMap<const Value *, Group *> Owners;
  llvm::DenseMap<Value *, Value *> Closures;
};

} // namespace

void ClosureConverter::findGroups(Function &Fn) {
  sortBlocks(Fn);
  forEachInstruction(Fn, [&](Instruction &Inst) {
    if (Group *Callee = Inst.isCall() ? groupOf(Inst.callee()) : nullptr)
      Callee->IsCalled = true;
    if (Inst.Op != Opcode::Define)
      return;
    Group &Fresh = Groups.emplace_back();
    for (std::unique_ptr<Function> &Member : Inst.Functions) {
      Fresh.Members.push_back(Member.get());
      Owners[Member->Self] = &Fresh;
    }
    for (Function *Member : Fresh.Members)
      findGroups(*Member);
  });
}

/// Adds to \p Free what \p Fn uses and does not bind. The groups nested in it
/// must have been done.
void ClosureConverter::findFreeValues(const Function &Fn, ValueSet &Free) {
  llvm::DenseSet<Value *> Bound;
  auto Note = [&](Value *Use) {
    if ((Use->is(ValueKind::Variable) || groupOf(Use)) && !Bound.contains(Use))
      Free.insert(Use);
  };
  for (const std::unique_ptr<Block> &Each : Fn.Blocks) {
    Bound.insert(Each->Params.begin(), Each->Params.end());
    for (const Instruction &Inst : Each->Body) {
      Bound.insert(Inst.Results.begin(), Inst.Results.end());
      forEachUse(Inst, Note);
      for (const std::unique_ptr<Function> &Nested : Inst.Functions)
        Bound.insert(Nested->Self);
      if (Inst.Op == Opcode::Define)
        llvm::for_each(groupOf(Inst.Functions.front()->Self)->Free, Note);
    }
  }
}

void ClosureConverter::findFreeValues() {
  for (Group &Each : llvm::reverse(Groups)) {
    Each.Free.clear();
    for (const Function *Member : Each.Members)
      findFreeValues(*Member, Each.Free);
    Each.Free.remove_if([&](Value *Use) { return groupOf(Use) == &Each; });
  }
}

/// Inside its own group a closure is built afresh, which avoids a cycle in the
/// heap. Elsewhere, one that is built at the definition serves every use.
void ClosureConverter::buildClosureFor(Value *&Use, InstructionList &Body) {
  Value *Name = Use;
  if (groupOf(Name)->IsOpen) {
    Use = M.createVariable(Name->Ty, Name->Name);
    Body.push_back(makeInstruction(Opcode::Closure, Name, Use));
    return;
  }
  Value *&Shared = Closures[Name];
  if (!Shared)
    Shared = M.createVariable(Name->Ty, Name->Name);
  Use = Shared;
}

/// Afterwards a function with free variables is named only by calls and by
/// `closure` instructions, which have yet to supply anything.
void ClosureConverter::buildClosures(Function &Fn) {
  rewriteBlocks(Fn, [&](Instruction &Inst, InstructionList &Body) {
    forEachUse(Inst, [&](Value *&Use) {
      if (needsClosure(Use) && !isCallee(Inst, Use))
        buildClosureFor(Use, Body);
    });
    for (std::unique_ptr<Function> &Nested : Inst.Functions) {
      groupOf(Nested->Self)->IsOpen = true;
      buildClosures(*Nested);
      groupOf(Nested->Self)->IsOpen = false;
    }
    return true;
  });
  rewriteBlocks(Fn, [&](Instruction &Inst, InstructionList &Body) {
    ValueList Names;
    for (std::unique_ptr<Function> &Nested : Inst.Functions)
      Names.push_back(Nested->Self);
    Body.push_back(std::move(Inst));
    for (Value *Name : Names)
      if (Value *Shared = Closures.lookup(Name))
        Body.push_back(makeInstruction(Opcode::Closure, Name, Shared));
    return false;
  });
}

void ClosureConverter::chooseWhatToPass(Group &Each) {
  ValueSet Needed;
  for (Value *Use : Each.Free) {
    if (const Group *Callee = groupOf(Use))
      Needed.insert(Callee->Passed.begin(), Callee->Passed.end());
    else
      Needed.insert(Use);
  }
  Each.Passed.assign(Needed.begin(), Needed.end());
  if (!Each.IsCalled || Needed.size() <= MostLooseVariables)
    return;
  Each.Packed = Each.Passed;
  Each.Passed = {M.createVariable(M.Types.tuple(typesOf(Each.Packed)), "free")};
}

/// Moves out the functions that \p Fn defines, and supplies free variables
/// wherever it names a lifted one.
void ClosureConverter::liftOutOf(Function &Fn) {
  rewriteBlocks(Fn, [&](Instruction &Inst, InstructionList &Body) {
    if (Inst.isCall() || Inst.Op == Opcode::Closure)
      if (const Group *Callee = groupOf(Inst.callee()))
        Inst.Operands.insert(Inst.Operands.begin() + 1, Callee->Passed.begin(),
                             Callee->Passed.end());
    if (Inst.Op != Opcode::Define)
      return true;
    const Group &Lifted = *groupOf(Inst.Functions.front()->Self);
    if (!Lifted.Packed.empty())
      Body.push_back(
          makeInstruction(Opcode::Tuple, Lifted.Packed, Lifted.Passed));
    for (std::unique_ptr<Function> &Member : Inst.Functions)
      M.Functions.push_back(std::move(Member));
    return false;
  });
}

/// Each block takes what it needs from \p Pack, so that no path loads or saves
/// a variable that it does not use.
void ClosureConverter::unpackOnDemand(const Group &Owner, Function &Fn,
                                      Value *Pack) {
  llvm::DenseMap<Value *, unsigned> Indices;
  for (Value *Field : Owner.Packed)
    Indices.try_emplace(Field, Indices.size());
  for (std::unique_ptr<Block> &Each : Fn.Blocks)
    loadOnDemand(
        M, *Each, [&](Value *Use) { return Indices.contains(Use); },
        [&](Value *Use, Value *Copy) {
          return makeProject(Copy, Pack, Indices[Use]);
        });
}

void ClosureConverter::receiveFreeVariables(const Group &Owner, Function &Fn) {
  ValueList Received = freshVariables(M, Owner.Passed);
  Substitution Renaming;
  Renaming.add(Owner.Passed, Received);
  Renaming.applyWithin(Fn);
  if (!Owner.Packed.empty())
    unpackOnDemand(Owner, Fn, Received.front());
  ValueList &Params = Fn.entry().Params;
  Params.insert(Params.begin(), Received.begin(), Received.end());
  updateType(M, Fn);
}

bool ClosureConverter::run() {
  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    findGroups(*TopLevel);
  findFreeValues();
  for (Group &Each : Groups)
    Each.IsClosed = llvm::all_of(Each.Free, [&](Value *Use) {
      return groupOf(Use) && groupOf(Use)->IsClosed;
    });

  for (std::unique_ptr<Function> &TopLevel : M.Functions)
    buildClosures(*TopLevel);
  findFreeValues();
  for (Group &Each : Groups)
    chooseWhatToPass(Each);

  for (Function *Fn : allFunctions(M))
    liftOutOf(*Fn);
  for (const Group &Each : Groups)
    for (Function *Member : Each.Members)
      receiveFreeVariables(Each, *Member);
  return !Groups.empty();
}

bool convertClosures(Module &M) { return ClosureConverter(M).run(); }

} // namespace lockstep::ir
