// The structure and the scoping of a module. A walk of the dominator tree keeps
// the set of values in scope, and enters a nested function where it is defined,
// so one rule covers both local and free variables.

#include "lockstep/IR/Verifier.h"

#include "Typing.h"
#include "lockstep/IR/ControlFlow.h"
#include "lockstep/IR/Printer.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::ir {

namespace {
/// Each check returns whether it holds, and the first that fails ends the walk.
class Verifier {
public:
  explicit Verifier(const Module &M) : M(M) {}

  bool checkModule();

  Violation Found;

private:
  bool reject(const Twine &Why);
  bool checkInputs();
  bool declareGlobals();
  bool declareFunction(const Function *Declared);
  bool checkFunction(const Function &Checked);
  bool checkBlocks();
  bool checkTerminator(const Block &Checked);
  bool checkDominated(const Block &Root, const ControlFlow &Flow);
  bool checkInstruction(const Instruction &Inst);
  bool checkOperands(const Instruction &Inst);
  bool checkEdges(const Instruction &Inst);
  bool checkDefine(const Instruction &Inst);
  bool checkUse(const Value *Used, const Twine &Role);
  bool checkConstant(const Value &Used, const Twine &Role);
  bool define(const Value *Defined, ValueKind Kind);
  bool defineVariables(ArrayRef<Value *> Defined);
  void leaveScope(size_t Outer);

  const Module &M;
  const Function *Fn = nullptr;
  const Instruction *At = nullptr;
  llvm::DenseSet<const Value *> TopLevel;
  /// For each value defined so far, whether it is still in scope.
  llvm::DenseMap<const Value *, bool> InScope;
  std::vector<const Value *> Scope;
};
} // namespace

bool Verifier::reject(const Twine &Why) {
  Found = {Why.str(), Fn, At};
  return false;
}

bool Verifier::define(const Value *Defined, ValueKind Kind) {
  if (!Defined || !Defined->is(Kind))
    return reject("a definition is of the wrong kind of value");
  if (!InScope.try_emplace(Defined, true).second)
    return reject("a value is defined twice");
  Scope.push_back(Defined);
  return true;
}

bool Verifier::defineVariables(ArrayRef<Value *> Defined) {
  return llvm::all_of(Defined, [&](const Value *Each) {
    return define(Each, ValueKind::Variable);
  });
}

void Verifier::leaveScope(size_t Outer) {
  for (; Scope.size() > Outer; Scope.pop_back())
    InScope[Scope.back()] = false;
}

static bool isInRange(const Value &Constant) {
  const Integer &Number = Constant.Number;
  switch (Constant.Ty->kind()) {
  case TypeKind::Int:
  case TypeKind::Real:
    return true;
  case TypeKind::Bool:
    return Number == 0 || Number == 1;
  case TypeKind::Word:
    return Number >= 0 &&
           Number <= Integer::fromUnsigned(llvm::maxUIntN(Constant.Ty->bits()));
  default:
    return (Constant.Ty->isUnit() || Constant.Ty->isBytes()) && Number == 0;
  }
}

bool Verifier::checkConstant(const Value &Used, const Twine &Role) {
  return isInRange(Used) ||
         reject(Role + " is not a value of type " + toString(Used.Ty));
}

bool Verifier::checkUse(const Value *Used, const Twine &Role) {
  if (!Used)
    return reject(Role + " is null");
  if (Used->is(ValueKind::Undefined))
    return true;
  if (Used->is(ValueKind::Constant))
    return checkConstant(*Used, Role);
  if (Used->is(ValueKind::Global))
    return reject(
        Role +
        " is a global, which can only be the cell of ref.get or ref.set");
  if (Used == M.main().Self)
    return reject(Role + " is the main function, which nothing may mention");
  return InScope.lookup(Used) ||
         reject(Role +
                " is not in scope: no definition of it dominates this use");
}

bool Verifier::checkOperands(const Instruction &Inst) {
  bool TakesCell = Inst.Op == Opcode::RefGet || Inst.Op == Opcode::RefSet;
  for (size_t Index = 0; Index < Inst.Operands.size(); ++Index) {
    const Value *Used = Inst.Operands[Index];
    if (TakesCell && Index == 0 && Used && Used->is(ValueKind::Global)) {
      if (!InScope.lookup(Used))
        return reject("the cell is not among the module's globals");
    } else if (!checkUse(Used, "operand " + Twine(Index + 1))) {
      return false;
    }
  }
  return true;
}

/// Only a `try` has results at this point, and they live only on its edges.
bool Verifier::checkEdges(const Instruction &Inst) {
  size_t Outer = Scope.size();
  ArrayRef<Value *> Results = Inst.Results;
  for (size_t Index = 0; Index < Inst.Edges.size(); ++Index) {
    if (!Results.empty() && Index < 2 &&
        !defineVariables(Index == 0 ? Results.drop_back()
                                    : Results.take_back()))
      return false;
    for (auto [Position, Arg] : llvm::enumerate(Inst.Edges[Index].Args))
      if (!checkUse(Arg, "on edge " + Twine(Index + 1) + ", argument " +
                             Twine(Position + 1)))
        return false;
    leaveScope(Outer);
  }
  return true;
}

bool Verifier::checkDefine(const Instruction &Inst) {
  if (Inst.Op != Opcode::Define && !Inst.Functions.empty())
    return reject("only a define may hold functions");
  for (const std::unique_ptr<Function> &Each : Inst.Functions)
    if (!declareFunction(Each.get()))
      return false;
  return llvm::all_of(Inst.Functions,
                      [&](const auto &Each) { return checkFunction(*Each); });
}

bool Verifier::checkInstruction(const Instruction &Inst) {
  At = &Inst;
  if (!checkOperands(Inst) || !checkEdges(Inst))
    return false;
  if (Inst.Edges.empty() && !defineVariables(Inst.Results))
    return false;
  if (std::string Error = findTypeError(Inst, *Fn); !Error.empty())
    return reject(Error);
  if (Inst.Op == Opcode::Closure && !TopLevel.contains(Inst.callee()))
    return reject("a closure needs a top-level function");
  if (Inst.canFail() && !Inst.Where)
    return reject("this can fail, but has no place");
  return checkDefine(Inst);
}

bool Verifier::checkDominated(const Block &Root, const ControlFlow &Flow) {
  size_t Outer = Scope.size();
  At = nullptr;
  if (!defineVariables(Root.Params))
    return false;
  for (const Instruction &Inst : Root.Body)
    if (!checkInstruction(Inst))
      return false;
  for (const Block *Child : Flow.dominated(&Root))
    if (!checkDominated(*Child, Flow))
      return false;
  leaveScope(Outer);
  return true;
}

bool Verifier::checkTerminator(const Block &Checked) {
  At = nullptr;
  if (Checked.Body.empty())
    return reject("a block is empty");
  for (const Instruction &Inst : Checked.Body) {
    At = &Inst;
    bool IsLast = &Inst == &Checked.terminator();
    if (Inst.isTerminator() != IsLast)
      return reject(IsLast ? "the block does not end in a terminator"
                           : "a terminator must be the last of its block");
    if (!IsLast && !Inst.Edges.empty())
      return reject("only a terminator may have edges");
  }
  return true;
}

/// Establishes what ControlFlow relies on.
bool Verifier::checkBlocks() {
  if (Fn->Blocks.empty())
    return reject("the function has no blocks");
  llvm::SmallDenseSet<const Block *, 8> Owned;
  for (const std::unique_ptr<Block> &Each : Fn->Blocks)
    if (!Each || !Owned.insert(Each.get()).second)
      return reject("a block is null, or listed twice");
  for (const std::unique_ptr<Block> &Each : Fn->Blocks) {
    if (!checkTerminator(*Each))
      return false;
    for (const Edge &Out : Each->terminator().Edges) {
      if (!Owned.contains(Out.Target))
        return reject("an edge leaves the function");
      if (Out.Target == &Fn->entry())
        return reject("an edge leads to the entry block");
    }
  }
  At = nullptr;
  return true;
}

bool Verifier::checkFunction(const Function &Checked) {
  llvm::SaveAndRestore InFunction(Fn, &Checked);
  llvm::SaveAndRestore<const Instruction *> AtInstruction(At, nullptr);
  if (!checkBlocks())
    return false;
  if (ArrayRef(typesOf(Fn->params())) != Fn->type()->params())
    return reject("the parameters do not fit the type " + toString(Fn->type()));
  ControlFlow Flow(Checked);
  for (const std::unique_ptr<Block> &Each : Fn->Blocks) {
    At = &Each->Body.front();
    if (!Flow.isReachable(Each.get()))
      return reject("this block is unreachable");
  }
  return checkDominated(Fn->entry(), Flow);
}

bool Verifier::declareFunction(const Function *Declared) {
  if (!Declared)
    return reject("a function is null");
  if (!define(Declared->Self, ValueKind::Function))
    return false;
  return (Declared->Self->Fn == Declared &&
          Declared->type()->is(TypeKind::Function)) ||
         reject("the value '" + Declared->name() +
                "' does not name its function");
}

bool Verifier::checkInputs() {
  for (size_t Index = 1; Index < M.Inputs.size(); ++Index)
    if (M.Inputs[Index - 1].Name >= M.Inputs[Index].Name)
      return reject("the input '" + M.Inputs[Index].Name +
                    "' is repeated or out of order");
  return true;
}

bool Verifier::declareGlobals() {
  return llvm::all_of(M.Globals, [&](const Value *Each) {
    return define(Each, ValueKind::Global);
  });
}

bool Verifier::checkModule() {
  if (M.Functions.empty())
    return reject("the module has no functions");
  if (!checkInputs() || !declareGlobals())
    return false;
  for (const std::unique_ptr<Function> &Each : M.Functions) {
    if (!declareFunction(Each.get()))
      return false;
    TopLevel.insert(Each->Self);
  }
  Fn = &M.main();
  if (!Fn->type()->params().empty() || !Fn->type()->results().empty())
    return reject("the first function must have no parameters and no results");
  return llvm::all_of(M.Functions,
                      [&](const auto &Each) { return checkFunction(*Each); });
}

std::optional<Violation> verify(const Module &M) {
  Verifier Walk(M);
  if (Walk.checkModule())
    return std::nullopt;
  return Walk.Found;
}

std::string Violation::describe(const Module &M) const {
  if (!Fn)
    return Message;
  Quotation Site = quote(M, *Fn, At);
  std::string Where = "in " + Site.FunctionName;
  if (At)
    Where += ", at '" + Site.InstructionText + "'";
  return Where + ": " + Message;
}

} // namespace lockstep::ir
