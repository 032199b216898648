// Compiles a match to a decision tree, which tests each part at most once.
//
// A row is the tests that one rule still needs. The tree branches on the first
// test of the first row, and a row with no test there goes down every branch.
// That copying can be exponential. So past a budget, such rows instead wait in
// one place for the rows before them to fail.

#include "Lower/Lowerer.h"

#include "llvm/ADT/MapVector.h"

namespace lockstep::sml {

using core::Pattern;
using ir::Block;
using ir::Value;
using Form = Pattern::Form;

class DecisionTree {
public:
  DecisionTree(Lowerer &Context, Subject *Matched,
               ArrayRef<const Pattern *> Patterns);

  /// For each rule, and last for failure: its block, or null if nothing leads
  /// there.
  std::vector<Block *> Leaves;

private:
  struct Test {
    Subject *Tested;
    const Pattern *Left;
  };
  struct Row {
    SmallVector<Test, 2> Tests; ///< The first to be made is last.
    size_t Rule;
  };
  using Rows = std::vector<Row>;

  static constexpr size_t BudgetPerTest = 16;
  static constexpr size_t LeastBudget = 400;

  void addTests(Row &Into, const Pattern &Left, Subject *Tested);
  static const Pattern *testOn(const Row &Each, const Subject *Tested);
  Row afterTest(Row Each, Subject *Tested);
  Block *leaf(size_t Rule);
  void build(const Rows &Matrix, Block *Otherwise);
  void buildAt(Block *Start, const Rows &Matrix, Block *Otherwise);
  void branch(const Rows &Matrix, Subject *Tested, Block *Otherwise);
  void branchOnException(const Rows &Matrix, Subject *Tested, Block *Otherwise);
  uintptr_t caseOf(const Pattern &Left, Subject *Tested);
  void dispatch(Subject *Tested, ArrayRef<std::pair<uintptr_t, Block *>> Cases,
                Block *Default);

  Lowerer &Context;
  ir::Builder &Code;
  size_t Budget = LeastBudget;
  size_t Spent = 0;
};

static size_t countTests(const Pattern &Left) {
  size_t Count = Left.IsRefutable;
  for (const Pattern *Part : Left.Parts)
    Count += countTests(*Part);
  return Count;
}

DecisionTree::DecisionTree(Lowerer &Context, Subject *Matched,
                           ArrayRef<const Pattern *> Patterns)
    : Leaves(Patterns.size() + 1), Context(Context), Code(Context.Code) {
  Rows Matrix;
  for (auto [Rule, Left] : llvm::enumerate(Patterns)) {
    addTests(Matrix.emplace_back(Row{{}, Rule}), *Left, Matched);
    Budget += BudgetPerTest * countTests(*Left);
  }
  Context.Parts.inBranch([&] { build(Matrix, nullptr); });
}

void DecisionTree::addTests(Row &Into, const Pattern &Left, Subject *Tested) {
  if (!Left.IsRefutable)
    return;
  if (Left.Kind == Form::Constant || Left.Kind == Form::Exception ||
      (Left.Which && Left.Which->Owner->Constructors.size() > 1))
    return Into.Tests.push_back({Tested, &Left});
  for (size_t Index = Left.Parts.size(); Index-- != 0;)
    addTests(Into, *Left.Parts[Index], Context.partOf(Left, Tested, Index));
}

const Pattern *DecisionTree::testOn(const Row &Each, const Subject *Tested) {
  for (const Test &Candidate : llvm::reverse(Each.Tests))
    if (Candidate.Tested == Tested)
      return Candidate.Left;
  return nullptr;
}

/// The row once its test of \p Tested has succeeded.
DecisionTree::Row DecisionTree::afterTest(Row Each, Subject *Tested) {
  const Pattern &Left = *testOn(Each, Tested);
  llvm::erase_if(Each.Tests, [&](Test Done) { return Done.Tested == Tested; });
  if (!Left.Parts.empty())
    addTests(Each, *Left.Parts[0], Context.partOf(Left, Tested, 0));
  return Each;
}

Block *DecisionTree::leaf(size_t Rule) {
  if (!Leaves[Rule])
    Leaves[Rule] = Code.createBlock();
  return Leaves[Rule];
}

void DecisionTree::buildAt(Block *Start, const Rows &Matrix, Block *Otherwise) {
  Code.moveTo(Start);
  Context.Parts.inBranch([&] { build(Matrix, Otherwise); });
}

/// Goes to \p Otherwise if no row matches; or with null, to the last leaf.
void DecisionTree::build(const Rows &Matrix, Block *Otherwise) {
  if (Matrix.empty())
    return Code.jump(Otherwise ? Otherwise : leaf(Leaves.size() - 1));
  if (Matrix.front().Tests.empty())
    return Code.jump(leaf(Matrix.front().Rule));
  Spent += Matrix.size();
  Subject *Tested = Matrix.front().Tests.back().Tested;
  auto Untested = llvm::find_if(
      Matrix, [&](const Row &Each) { return !testOn(Each, Tested); });
  if (Spent <= Budget || Untested == Matrix.end())
    return branch(Matrix, Tested, Otherwise);
  Block *Rest = Code.createBlock();
  Context.Parts.inBranch(
      [&] { branch({Matrix.begin(), Untested}, Tested, Rest); });
  buildAt(Rest, {Untested, Matrix.end()}, Otherwise);
}

/// Two names may stand for one exception, so a row that names another one keeps
/// its test on both branches.
void DecisionTree::branchOnException(const Rows &Matrix, Subject *Tested,
                                     Block *Otherwise) {
  Value *Tag = Context.use(testOn(Matrix.front(), Tested)->Binder);
  Rows IfSame;
  Rows IfOther;
  for (const Row &Each : Matrix) {
    const Pattern *Left = testOn(Each, Tested);
    bool IsSame = Left && Context.use(Left->Binder) == Tag;
    IfSame.push_back(IsSame ? afterTest(Each, Tested) : Each);
    if (!IsSame)
      IfOther.push_back(Each);
  }
  Block *Then = Code.createBlock();
  Block *Else = Code.createBlock();
  Code.branch(Code.append(ir::Opcode::ExnIs, {Context.Parts.load(Tested), Tag},
                          Code.types().boolean())
                  .result(),
              Then, Else);
  buildAt(Then, IfSame, Otherwise);
  buildAt(Else, IfOther, Otherwise);
}

/// A constructor's number, or the address of a constant.
uintptr_t DecisionTree::caseOf(const Pattern &Left, Subject *Tested) {
  if (Left.Literal)
    return reinterpret_cast<uintptr_t>(
        Context.lowerConstant(*Left.Literal, Tested->Ty));
  if (Tested->Ty->is(Monotype::Form::Bool))
    return Left.Which->Name->Text == "true";
  return Context.Types.numberOf(Tested->Ty, Left.Which->Name);
}

void DecisionTree::dispatch(Subject *Tested,
                            ArrayRef<std::pair<uintptr_t, Block *>> Cases,
                            Block *Default) {
  Value *Known = Context.Parts.load(Tested);
  bool IsBool = Known->Ty->is(ir::TypeKind::Bool);
  if (IsBool || Known->Ty->is(ir::TypeKind::Sum)) {
    std::vector<ir::Edge> Edges(IsBool ? 2 : Known->Ty->constructors().size(),
                                {Default});
    for (auto [Number, Target] : Cases)
      Edges[IsBool ? 1 - Number : Number].Target = Target;
    Code.append(IsBool ? ir::Opcode::If : ir::Opcode::Match, Known).Edges =
        Edges;
    return;
  }
  for (auto [Constant, Target] : Cases) {
    Block *Next = Code.createBlock();
    Code.branch(Context.Comparisons.equal(Tested->Ty, Known,
                                          reinterpret_cast<Value *>(Constant)),
                Target, Next);
    Code.moveTo(Next);
  }
  Code.jump(Default);
}

void DecisionTree::branch(const Rows &Matrix, Subject *Tested,
                          Block *Otherwise) {
  if (Tested->Ty->is(Monotype::Form::Exception))
    return branchOnException(Matrix, Tested, Otherwise);
  llvm::MapVector<uintptr_t, Rows> Cases;
  Rows Others;
  for (const Row &Each : Matrix) {
    if (const Pattern *Left = testOn(Each, Tested)) {
      Cases.try_emplace(caseOf(*Left, Tested), Others)
          .first->second.push_back(afterTest(Each, Tested));
      continue;
    }
    Others.push_back(Each);
    for (Rows &Case : llvm::make_second_range(Cases))
      Case.push_back(Each);
  }
  SmallVector<std::pair<uintptr_t, Block *>> Targets;
  for (uintptr_t Case : llvm::make_first_range(Cases))
    Targets.emplace_back(Case, Code.createBlock());
  Block *Default = Code.createBlock();
  dispatch(Tested, Targets, Default);
  for (auto [Case, Target] : Targets)
    buildAt(Target, Cases[Case], Otherwise);
  const Constructor *Which = testOn(Matrix.front(), Tested)->Which;
  if (!Which || Cases.size() < Which->Owner->Constructors.size())
    buildAt(Default, Others, Otherwise);
}

Subject *Lowerer::partOf(const Pattern &Left, Subject *Matched, size_t Index) {
  switch (Left.Kind) {
  case Form::Record:
    return Parts.field(Matched, Left.IsFlexible ? findLabel(Matched->Ty->Labels,
                                                            Left.Labels[Index])
                                                : Index);
  case Form::Constructor:
    return Parts.payload(Matched,
                         Types.numberOf(Matched->Ty, Left.Which->Name));
  case Form::Exception:
    return Parts.carried(Matched, use(Left.Binder), typeOf(Left.Carried));
  case Form::Reference:
    return Parts.contents(Matched);
  default:
    return Matched;
  }
}

static bool isWord(const Monotype &Ty) {
  return (Ty.is(Monotype::Form::Reference) ? *Ty.Parts[0] : Ty)
      .is(Monotype::Form::Word);
}

void Lowerer::bindPattern(const Pattern &Left, Subject *Matched) {
  if (Left.Kind == Form::Variable && Left.Binder->IsArgument)
    Current->Values[Left.Binder] = {.Argument = Matched};
  else if (Left.Kind == Form::Variable)
    Current->Values[Left.Binder] = {
        Code.name(Parts.load(Matched), Left.Binder->Name->Text,
                  /*IsSigned=*/!isWord(*Matched->Ty))};
  for (auto [Index, Part] : llvm::enumerate(Left.Parts))
    if (Part->Kind != Form::Wildcard)
      bindPattern(*Part, partOf(Left, Matched, Index));
}

void Lowerer::testPattern(const Pattern &Left, Subject *Matched,
                          const Location &Where) {
  if (!Left.IsRefutable)
    return;
  std::vector<Block *> Leaves = DecisionTree(*this, Matched, &Left).Leaves;
  Code.moveTo(Leaves[1]);
  raise(core::Fault::Bind, placeOf(Where));
  Code.moveTo(Leaves[0]);
}

Value *Lowerer::lowerMatch(Subject *Matched, ArrayRef<core::Rule> Rules,
                           Monotype *Result, function_ref<void()> Fail) {
  auto LowerRule = [&](const core::Rule &Chosen) {
    Parts.inBranch([&] { bindPattern(*Chosen.Left, Matched); });
    return lowerExpression(*Chosen.Right);
  };
  if (HasReachedLimit)
    return Code.module().undefined(Types.lower(Result));
  if (!Rules.front().Left->IsRefutable)
    return LowerRule(Rules.front());

  SmallVector<const Pattern *> Patterns;
  for (const core::Rule &Each : Rules)
    Patterns.push_back(Each.Left);
  std::vector<Block *> Leaves = DecisionTree(*this, Matched, Patterns).Leaves;
  Block *Join = Code.createBlock(Types.lower(Result));
  for (auto [Each, Leaf] : llvm::zip_first(Rules, Leaves)) {
    if (!Leaf)
      continue;
    Code.moveTo(Leaf);
    Code.jump(Join, LowerRule(Each));
  }
  if (Leaves.back()) {
    Code.moveTo(Leaves.back());
    Fail();
  }
  Code.moveTo(Join);
  return Join->Params[0];
}

Value *Lowerer::lowerMatch(Subject *Matched, const Expression &Match,
                           Monotype *Result) {
  return lowerMatch(Matched, Match.Rules, Result,
                    [&] { raise(core::Fault::Match, placeOf(Match.Where)); });
}

/// `e = C`, where C takes no argument, needs only a match. Null for other
/// \p Operands.
Value *Lowerer::lowerConstantTest(const Expression &Operands) {
  if (Operands.Kind != Expression::Form::Record)
    return nullptr;
  const Expression &Right = *Operands.Parts[1];
  bool IsNil = Right.Kind == Expression::Form::List && Right.Parts.empty();
  if ((!IsNil && Right.Kind != Expression::Form::Constructor) ||
      !Operands.Positions.empty() || !typeOf(Right)->is(Monotype::Form::Data))
    return nullptr;
  unsigned Wanted =
      Types.numberOf(typeOf(Right), IsNil ? intern("nil") : Right.Which->Name);
  Value *Left = lowerExpression(*Operands.Parts[0]);
  Block *Join = Code.createBlock(Code.types().boolean());
  std::vector<ir::Edge> Edges(Left->Ty->constructors().size(),
                              {Join, {Code.boolean(false)}});
  Edges[Wanted].Args = {Code.boolean(true)};
  Code.append(ir::Opcode::Match, Left).Edges = Edges;
  Code.moveTo(Join);
  return Join->Params[0];
}

} // namespace lockstep::sml
