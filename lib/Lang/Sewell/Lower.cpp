// Each phrase is lowered at the type that its context needs. That type is
// handed down to branches and bodies, so that with subtyping a coercion lands
// on the branch that needs it and leaves the tail calls of the others alone.

#include "Lower.h"

#include "LowerOutput.h"

#include "lockstep/Frontend/Lowering.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::sewell {

using ir::Opcode;
using ir::Value;

namespace {
class Lowerer {
public:
  Lowerer(const Tree &Source, ir::Builder &B);

  void lowerProgram();

private:
  /// What a variable stands for.
  struct Binding {
    Value *Bound;
    bool IsArgument; ///< It has to be forced.
  };

  Value *lower(const Expr &E) { return lower(E, E.Ty); }
  Value *lower(const Expr &E, Type *As);
  Value *lowerAtOwnType(const Expr &E);
  ir::ValueList lowerParts(const Expr &E, ArrayRef<Type *> As);
  Value *lowerOperation(const Expr &E);
  Value *lowerLogical(const Expr &E);
  Value *lowerAssign(const Expr &E);
  Value *lowerDeref(const Expr &E);
  Value *lowerIf(const Expr &E, Type *As);
  Value *lowerWhile(const Expr &E);
  Value *lowerFn(const Expr &E, Type *As, StringRef Name);
  void defineFn(Value *Function, const Expr &E, Type *As);
  Value *lowerApply(const Expr &E);
  Value *lowerArgument(const Expr &E, Type *As, StringRef Name = "fn");
  Value *lowerLet(const Expr &E, Type *As);
  Value *lowerLetRec(const Expr &E, Type *As);
  Value *lowerTuple(const Expr &E);
  Value *lowerProjection(const Expr &E);
  Value *lowerInjection(const Expr &E);
  Value *lowerList(const Expr &E, Type *As);
  Value *lowerCase(const Expr &E, Type *As);

  void bind(const Binder &Variable, Value *Bound, bool IsArgument) {
    Bindings[&Variable] = {B.name(Bound, Variable.Name), IsArgument};
  }
  void requirePresent(const Expr &Access, Value *Cell);
  Value *isAbsent(Value *Cell);
  ArrayRef<StringRef> absentAliasesOf(const Value *Cell);
  void moveTo(const Expr &E) { B.setPlace(Source.File->place(E.Range)); }

  const Tree &Source;
  ir::Builder &B;
  Representation Layout;
  StoreLowering Store;
  llvm::DenseMap<const Binder *, Binding> Bindings;
  /// The locations that may be absent, and are used as values.
  std::vector<StringRef> Escaping;
};
} // namespace

Lowerer::Lowerer(const Tree &Source, ir::Builder &B)
    : Source(Source), B(B), Layout(B, Source.Choices),
      Store(B, Source.inputs(),
            {Source.Defaults, Source.Choices.HasExactStore}) {
  for (const NamedLocation &Each : Source.Locations)
    if (Each.Escapes && Store.isPresent(Each.Name) != B.boolean(true))
      Escaping.push_back(Each.Name);
}

void Lowerer::lowerProgram() {
  lowerOutput(B, Layout, lower(*Source.Root), Source.Root->Ty,
              [&](Value *Cell) { return isAbsent(Cell); });
  Store.write();
}

/// \p As if it is a \p Kind, and otherwise the phrase's own type.
static Type *preferred(Type *As, TypeKind Kind, const Expr &E) {
  return (As->resolved()->is(Kind) ? As : E.Ty)->resolved();
}

Value *Lowerer::lower(const Expr &E, Type *As) {
  moveTo(E);
  switch (E.Kind) {
  case Form::If:
    return lowerIf(E, As);
  case Form::Sequence:
    lower(E[0]);
    return lower(E[1], As);
  case Form::Fn:
    return lowerFn(E, As, "fn");
  case Form::Let:
    return lowerLet(E, As);
  case Form::LetRec:
    return lowerLetRec(E, As);
  case Form::Nil:
  case Form::Cons:
    return lowerList(E, As);
  case Form::Case:
  case Form::ListCase:
    return lowerCase(E, As);
  case Form::Ascribe:
    return lower(E[0], As);
  default:
    return Layout.coerce(lowerAtOwnType(E), E.Ty, As);
  }
}

Value *Lowerer::lowerAtOwnType(const Expr &E) {
  switch (E.Kind) {
  case Form::Int:
    return B.integer(E.Number);
  case Form::Bool:
    return B.boolean(E.Truth);
  case Form::Skip:
    return B.unit();
  case Form::Variable: {
    auto [Bound, IsArgument] = Bindings.at(E.Target);
    return IsArgument ? Layout.force(Bound) : Bound;
  }
  case Form::Location:
    return Store.cell(E.Name);
  case Form::Operation:
    return lowerOperation(E);
  case Form::Logical:
    return lowerLogical(E);
  case Form::Not:
    return B.primitive(Opcode::BoolNot, lower(E[0]));
  case Form::Negate:
    return B.primitive(Opcode::IntSub, {B.integer(0), lower(E[0])});
  case Form::Assign:
    return lowerAssign(E);
  case Form::Deref:
    return lowerDeref(E);
  case Form::Ref:
    return B.refNew(lower(E[0]));
  case Form::While:
    return lowerWhile(E);
  case Form::Apply:
    return lowerApply(E);
  case Form::Pair:
  case Form::Record:
    return lowerTuple(E);
  case Form::First:
  case Form::Second:
  case Form::Field:
    return lowerProjection(E);
  case Form::Inl:
  case Form::Inr:
    return lowerInjection(E);
  default:
    llvm_unreachable("this form is lowered at the type of its context");
  }
}

/// Evaluates the parts of \p E in the dialect's order.
ir::ValueList Lowerer::lowerParts(const Expr &E, ArrayRef<Type *> As) {
  ir::ValueList Parts(As.size());
  for (size_t Turn = 0; Turn < As.size(); ++Turn) {
    size_t Index = Source.Choices.IsRightToLeft ? As.size() - 1 - Turn : Turn;
    Parts[Index] = lower(E[Index], As[Index]);
  }
  moveTo(E);
  return Parts;
}

Value *Lowerer::lowerOperation(const Expr &E) {
  ir::ValueList Operands = lowerParts(E, {E[0].Ty, E[1].Ty});
  return lowerOperator(B, E.Op, Operands[0], Operands[1]);
}

Value *Lowerer::lowerLogical(const Expr &E) {
  Value *Left = lower(E[0]);
  auto Right = [&] { return lower(E[1]); };
  auto Settled = [&] { return B.boolean(E.Op == Operator::Or); };
  return E.Op == Operator::And ? B.ifThenElse(Left, Left->Ty, Right, Settled)
                               : B.ifThenElse(Left, Left->Ty, Settled, Right);
}

Value *Lowerer::lowerAssign(const Expr &E) {
  ir::ValueList Sides = lowerParts(E, {E[0].Ty, E[0].Ty->resolved()->part(0)});
  requirePresent(E, Sides[0]);
  B.refSet(Sides[0], Sides[1]);
  return Source.Choices.AssignReturnsValue ? Sides[1] : B.unit();
}

Value *Lowerer::lowerDeref(const Expr &E) {
  Value *Cell = lowerParts(E, E[0].Ty)[0];
  requirePresent(E, Cell);
  return B.refGet(Cell);
}

/// The absent locations that \p Cell might turn out to be.
ArrayRef<StringRef> Lowerer::absentAliasesOf(const Value *Cell) {
  if (Cell->Ty->element() != B.types().integer())
    return {};
  return Escaping;
}

void Lowerer::requirePresent(const Expr &Access, Value *Cell) {
  if (const Expr &Place = Access[0].bare(); Place.is(Form::Location))
    return Store.requirePresent(Place.Name);
  for (StringRef Name : absentAliasesOf(Cell))
    B.ifThen(
        B.append(Opcode::Same, {Cell, Store.cell(Name)}, B.types().boolean())
            .result(),
        [&] { Store.requirePresent(Name); });
}

Value *Lowerer::isAbsent(Value *Cell) {
  Value *Absent = B.boolean(false);
  for (StringRef Name : absentAliasesOf(Cell)) {
    Value *Same =
        B.append(Opcode::Same, {Cell, Store.cell(Name)}, Absent->Ty).result();
    Value *Missing = B.primitive(Opcode::BoolNot, Store.isPresent(Name));
    Absent =
        B.primitive(Opcode::BoolOr,
                    {Absent, B.primitive(Opcode::BoolAnd, {Same, Missing})});
  }
  return Absent;
}

Value *Lowerer::lowerIf(const Expr &E, Type *As) {
  return B.ifThenElse(
      lower(E[0]), Layout.of(As), [&] { return lower(E[1], As); },
      [&] { return lower(E[2], As); });
}

Value *Lowerer::lowerWhile(const Expr &E) {
  B.whileLoop([&] { return lower(E[0]); }, [&] { lower(E[1]); });
  return B.unit();
}

Value *Lowerer::lowerFn(const Expr &E, Type *As, StringRef Name) {
  Type *Ty = preferred(As, TypeKind::Function, E);
  Value *Function = B.declareFunctions({{Name, Layout.of(Ty)}}).front();
  defineFn(Function, E, Ty);
  return Layout.coerce(Function, Ty, As);
}

void Lowerer::defineFn(Value *Function, const Expr &E, Type *As) {
  const Binder &Parameter = *E.Binders[0];
  moveTo(E);
  B.defineBody(Function, [&](ArrayRef<Value *> Params) {
    bind(Parameter, Layout.coerceArgument(Params[0], As->part(0), Parameter.Ty),
         /*IsArgument=*/true);
    // The inner functions of a curried one share its name.
    if (E[0].is(Form::Fn))
      return lowerFn(E[0], As->part(1), Function->Name);
    return lower(E[0], As->part(1));
  });
}

Value *Lowerer::lowerApply(const Expr &E) {
  Type *Parameter = E[0].Ty->resolved()->part(0);
  Value *Argument = nullptr;
  if (Source.Choices.IsRightToLeft)
    Argument = lowerArgument(E[1], Parameter);
  Value *Function = lower(E[0]);
  if (!Argument)
    Argument = lowerArgument(E[1], Parameter);
  moveTo(E);
  return B.call(Function, Argument);
}

/// If \p E is a function, it gets the \p Name.
Value *Lowerer::lowerArgument(const Expr &E, Type *As, StringRef Name) {
  const Expr &Bare = E.bare();
  if (Bare.is(Form::Variable))
    if (auto [Bound, IsArgument] = Bindings.at(Bare.Target); IsArgument)
      return Layout.coerceArgument(Bound, Bare.Ty, As);
  moveTo(Bare);
  return Layout.makeArgument(As, [&] {
    return Bare.is(Form::Fn) ? lowerFn(Bare, As, Name) : lower(Bare, As);
  });
}

Value *Lowerer::lowerLet(const Expr &E, Type *As) {
  const Binder &Variable = *E.Binders[0];
  bind(Variable, lowerArgument(E[0], Variable.Ty, Variable.Name),
       /*IsArgument=*/true);
  return lower(E[1], As);
}

Value *Lowerer::lowerLetRec(const Expr &E, Type *As) {
  const Binder &Variable = *E.Binders[0];
  Value *Function =
      B.declareFunctions({{Variable.Name, Layout.of(Variable.Ty)}}).front();
  bind(Variable, Function, /*IsArgument=*/false);
  defineFn(Function, E[0], Variable.Ty->resolved());
  return lower(E[1], As);
}

Value *Lowerer::lowerTuple(const Expr &E) {
  ir::ValueList Parts = lowerParts(E, E.Ty->resolved()->Parts);
  if (!E.Fields)
    return B.tuple(Parts);
  ir::ValueList Sorted;
  for (unsigned Position : E.Fields->sorted())
    Sorted.push_back(Parts[Position]);
  return B.tuple(Sorted);
}

Value *Lowerer::lowerProjection(const Expr &E) {
  Type *Whole = E[0].Ty->resolved();
  unsigned Index =
      Whole->Fields ? Whole->Fields->rank(E.Name) : E.is(Form::Second);
  return Layout.coerce(B.project(lower(E[0]), Index), Whole->laidOut(Index),
                       E.Ty);
}

Value *Lowerer::lowerInjection(const Expr &E) {
  unsigned Case = E.is(Form::Inl) ? InlCase : InrCase;
  return B.construct(Layout.of(E.Ty), Case,
                     lower(E[0], E.Ty->resolved()->part(Case)));
}

Value *Lowerer::lowerList(const Expr &E, Type *As) {
  Type *Ty = preferred(As, TypeKind::List, E);
  Value *List = E.is(Form::Nil) ? B.construct(Layout.of(Ty), NilCase)
                                : B.construct(Layout.of(Ty), ConsCase,
                                              lowerParts(E, {Ty->part(0), Ty}));
  return Layout.coerce(List, Ty, As);
}

Value *Lowerer::lowerCase(const Expr &E, Type *As) {
  Type *Subject = E[0].Ty->resolved();
  auto LowerArm = [&](unsigned Case, ArrayRef<Value *> Fields) {
    for (auto [Index, Variable] : llvm::enumerate(E.bindersOver(Case + 1))) {
      Type *Given = E.is(Form::Case) ? Subject->part(Case)
                    : Index == 0     ? Subject->part(0)
                                     : Subject;
      bind(*Variable, Layout.coerce(Fields[Index], Given, Variable->Ty),
           /*IsArgument=*/false);
    }
    return lower(E[Case + 1], As);
  };
  return B.match(lower(E[0]), Layout.of(As), LowerArm);
}

void lower(const Tree &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.setPlace(Source.File->place(Source.Root->Range));
  B.defineMain([&] { Lowerer(Source, B).lowerProgram(); });
}

} // namespace lockstep::sewell
