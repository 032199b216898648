// Skips a test whose outcome the block before it knows.
//
// A block that only jumps on is bypassed. So is one that only branches on its
// parameter, by each edge that passes a constant or a value just constructed.
// That edge leads instead to a new block before the right arm, which takes the
// parameters and the constructor's fields. The arm then reads those, and often
// nothing needs the object. The parameters must have no use that two arms
// reach.
//
// Likewise a raise skips a handler that would only give it another place.

#include "Passes.h"
#include "Product.h"
#include "Rewrite.h"

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/MapVector.h"

namespace lockstep::ir {

namespace {

/// An instruction within the block \p Home that uses a fork's parameter.
struct User {
  Instruction *Inst;
  Block *Home;
};

/// A block that only branches on one of its parameters.
struct Fork {
  size_t Tested = 0;
  SmallVector<User> Users;
  /// The new block before each arm that some edge knows it will take.
  llvm::MapVector<unsigned, Block *> Shortcuts;
  /// From its own parameters to those of each shortcut.
  std::map<unsigned, Substitution> Renamings;
};

class Threader {
public:
  Threader(Module &M, Function &Fn,
           const llvm::DenseMap<const Value *, Product> &Built)
      : M(M), Fn(Fn), Built(Built), Flow(Fn) {}
  bool run();

private:
  std::optional<unsigned> knownArm(const Value *Arg) const;
  void findForks();
  void findUsers();
  std::optional<unsigned> armOf(const Block &Source, const User &Use) const;
  void makeShortcut(Block &Source, Fork &Split, unsigned Arm);
  void enterShortcut(Edge &Out, const Fork &Split, unsigned Arm);
  void connectShortcuts(Block &Source, Fork &Split);
  void takeShortcuts(Instruction &Exit);

  Module &M;
  Function &Fn;
  const llvm::DenseMap<const Value *, Product> &Built;
  ControlFlow Flow;
  llvm::MapVector<Block *, Fork> Forks;
  /// The `payload` results that a shortcut's parameters replace.
  Substitution Fields;
};

} // namespace

/// Whether \p Hop only jumps on, with parameters that nothing else can use.
static bool isBypassable(const Block *Hop, const ControlFlow &Flow) {
  return Hop->Body.front().Op == Opcode::Jump && !Flow.isLoopHeader(Hop) &&
         (Hop->Params.empty() || Flow.dominated(Hop).empty());
}

/// The edges of a `try` keep their own blocks, so that the others are
/// junctions.
static bool bypassJumps(Function &Fn) {
  ControlFlow Flow(Fn);
  bool Changed = false;
  for (Block *Each : llvm::reverse(Flow.blocks())) {
    if (Each->terminator().Op == Opcode::Try)
      continue;
    for (Edge &Out : Each->terminator().Edges) {
      if (!isBypassable(Out.Target, Flow))
        continue;
      Edge Onward = Out.Target->terminator().Edges.front();
      // An object on the edge of a branch would be built on both of its paths.
      if (Each->terminator().Op != Opcode::Jump &&
          llvm::any_of(Onward.Args, [](const Value *Arg) {
            return !Arg->is(ValueKind::Constant);
          }))
        continue;
      for (Value *&Arg : Onward.Args)
        if (auto *Param = llvm::find(Out.Target->Params, Arg);
            Param != Out.Target->Params.end())
          Arg = Out.Args[Param - Out.Target->Params.begin()];
      Out = std::move(Onward);
      Changed = true;
    }
  }
  if (Changed)
    sortBlocks(Fn);
  return Changed;
}

/// Whether \p Handler only gives its exception a place, and passes it on.
static bool onlyPlaces(const Block &Handler, const ControlFlow &Flow) {
  ArrayRef<Instruction> Body = Handler.Body;
  if (Handler.Params.size() != 1 || Body.size() != 2 ||
      Body[0].Op != Opcode::ExnAt || Body[0].Operands[0] != Handler.Params[0] ||
      Flow.isLoopHeader(&Handler) || !Flow.dominated(&Handler).empty())
    return false;
  ArrayRef<Value *> Passed = Body[0].Results;
  if (Body[1].Op == Opcode::Jump)
    return ArrayRef(Body[1].Edges[0].Args) == Passed;
  return Body[1].Op == Opcode::Raise && ArrayRef(Body[1].Operands) == Passed;
}

/// A block that places an exception for such a handler does its work instead.
static bool placeEarly(Function &Fn, Module &M) {
  ControlFlow Flow(Fn);
  bool Changed = false;
  for (Block *Each : llvm::reverse(Flow.blocks())) {
    InstructionList &Body = Each->Body;
    if (Body.size() < 2 || Body.end()[-2].Op != Opcode::ExnAt ||
        Body.back().Op != Opcode::Jump)
      continue;
    const Block &Handler = *Body.back().Edges[0].Target;
    if (!onlyPlaces(Handler, Flow))
      continue;
    Value *Placed = M.createVariable(Handler.Params[0]->Ty);
    Body.back() = makeInstruction(
        Opcode::ExnAt,
        {Body.back().Edges[0].Args[0], Handler.Body[0].Operands[1]}, Placed);
    const Instruction &Exit = Handler.terminator();
    Body.push_back(Exit.Op == Opcode::Jump
                       ? makeJump(Exit.Edges[0].Target, Placed)
                       : makeInstruction(Opcode::Raise, Placed));
    Changed = true;
  }
  if (Changed)
    sortBlocks(Fn);
  return Changed;
}

std::optional<unsigned> Threader::knownArm(const Value *Arg) const {
  if (Arg->is(ValueKind::Constant))
    return Arg->Number.isZero() ? 1 : 0;
  if (auto Found = Built.find(Arg); Found != Built.end())
    return Found->second.Constructor;
  return std::nullopt;
}

void Threader::findForks() {
  for (Block *From : Flow.blocks()) {
    if (From->terminator().Op == Opcode::Try)
      continue;
    for (const auto &[Target, Args] : From->terminator().Edges) {
      if (Args.empty())
        continue;
      const Instruction &First = Target->Body.front();
      if ((First.Op != Opcode::If && First.Op != Opcode::Match) ||
          Flow.isLoopHeader(Target))
        continue;
      size_t Tested = llvm::find(Target->Params, First.Operands[0]) -
                      Target->Params.begin();
      if (Tested == Args.size())
        continue;
      if (std::optional<unsigned> Arm = knownArm(Args[Tested])) {
        Forks[Target].Tested = Tested;
        Forks[Target].Shortcuts[*Arm] = nullptr;
      }
    }
  }
}

void Threader::findUsers() {
  llvm::DenseMap<const Value *, Block *> Owners;
  for (Block *Source : llvm::make_first_range(Forks))
    for (const Value *Param : Source->Params)
      Owners[Param] = Source;
  for (Block *Home : Flow.blocks()) {
    auto Note = [&](Instruction &Inst) {
      forEachUse(Inst, [&](const Value *Use) {
        if (Block *Source = Owners.lookup(Use); Source && Source != Home)
          Forks[Source].Users.push_back({&Inst, Home});
      });
    };
    for (Instruction &Inst : Home->Body) {
      Note(Inst);
      for (std::unique_ptr<Function> &Nested : Inst.Functions)
        forEachInstructionWithin(*Nested, Note);
    }
  }
}

/// The only edge of \p Source that leads to \p Use, if there is just one.
std::optional<unsigned> Threader::armOf(const Block &Source,
                                        const User &Use) const {
  for (auto [Arm, Out] : llvm::enumerate(Source.terminator().Edges))
    if (Flow.predecessors(Out.Target).size() == 1 &&
        Flow.dominates(Out.Target, Use.Home))
      return Arm;
  return std::nullopt;
}

/// Builds the block, and has the arm use its parameters. Nothing leads to it
/// yet.
void Threader::makeShortcut(Block &Source, Fork &Split, unsigned Arm) {
  Block *Shortcut = Split.Shortcuts[Arm] = Fn.addBlock();
  Shortcut->Params = freshVariables(M, Source.Params);
  Substitution Renaming;
  Renaming.add(Source.Params, Shortcut->Params);
  Value *Tested = Source.Params[Split.Tested];
  ValueList Taken;
  if (Tested->Ty->is(TypeKind::Sum))
    Taken = freshVariables(M, Tested->Ty->fieldsOf(Arm));
  Shortcut->Params.append(Taken);

  for (const User &Use : Split.Users) {
    if (armOf(Source, Use) != Arm)
      continue;
    Instruction &Inst = *Use.Inst;
    if (Inst.Op == Opcode::Payload && Inst.Operands[0] == Tested &&
        Inst.Constructor == Arm)
      Fields.add(Inst.result(), Taken[Inst.Index]);
    Renaming.apply(Inst);
  }
  Split.Renamings[Arm] = std::move(Renaming);
}

/// \p Out has the arguments for \p Split. They go to its shortcut instead, by
/// way of a block that takes out the fields.
void Threader::enterShortcut(Edge &Out, const Fork &Split, unsigned Arm) {
  Block *Unpack = Fn.addBlock();
  ValueList Args = std::exchange(Out.Args, {});
  Value *Tested = Args[Split.Tested];
  if (Tested->Ty->is(TypeKind::Sum))
    Args.append(Product{Tested->Ty, Arm}.disassemble(M, Tested, Unpack->Body));
  Unpack->Body.push_back(makeJump(Split.Shortcuts.lookup(Arm), Args));
  Out.Target = Unpack;
}

void Threader::connectShortcuts(Block &Source, Fork &Split) {
  for (auto [Arm, Shortcut] : Split.Shortcuts) {
    Edge &Out = Source.terminator().Edges[Arm];
    Shortcut->Body.push_back(makeJump(Out.Target, Out.Args));
    Split.Renamings[Arm].apply(Shortcut->terminator());
    Out.Args = Source.Params;
    enterShortcut(Out, Split, Arm);
  }
}

void Threader::takeShortcuts(Instruction &Exit) {
  for (Edge &Out : Exit.Edges) {
    const auto *Found = Forks.find(Out.Target);
    if (Found == Forks.end() || Exit.Op == Opcode::Try)
      continue;
    const Fork &Split = Found->second;
    std::optional<unsigned> Arm = knownArm(Out.Args[Split.Tested]);
    if (Arm && Split.Shortcuts.contains(*Arm))
      enterShortcut(Out, Split, *Arm);
  }
}

bool Threader::run() {
  findForks();
  if (Forks.empty())
    return false;
  findUsers();
  Forks.remove_if([&](const auto &Entry) {
    return !llvm::all_of(Entry.second.Users, [&](const User &Use) {
      return armOf(*Entry.first, Use).has_value();
    });
  });
  for (auto &[Source, Split] : Forks)
    for (unsigned Arm : llvm::make_first_range(Split.Shortcuts))
      makeShortcut(*Source, Split, Arm);
  for (auto &[Source, Split] : Forks)
    connectShortcuts(*Source, Split);
  for (size_t Index = 0, Count = Fn.Blocks.size(); Index < Count; ++Index)
    takeShortcuts(Fn.Blocks[Index]->terminator());
  Fields.applyWithin(Fn);
  return !Forks.empty();
}

bool threadJumps(Module &M) {
  llvm::DenseMap<const Value *, Product> Built = findProducts(M);
  bool Changed = false;
  // Inner functions come first, because an outer one may delete them.
  std::vector<Function *> Functions = allFunctions(M);
  for (Function *Fn : llvm::reverse(Functions)) {
    if (Fn->Blocks.size() == 1)
      continue;
    Changed |= bypassJumps(*Fn);
    Changed |= placeEarly(*Fn, M);
    if (Threader(M, *Fn, Built).run()) {
      sortBlocks(*Fn);
      Changed = true;
    }
  }
  return Changed;
}

} // namespace lockstep::ir
