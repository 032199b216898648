// Lowers declarations, abstractions and parameter mechanisms.

#include "Lowerer.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::plotkin {

using ir::Opcode;
using ir::Value;

Lowerer::Extending::Extending(Lowerer &Owner, const Bindings &Declared)
    : Extension(Owner.InScope) {
  for (const auto &[Name, Denoted] : Declared)
    bind(Name, {Denoted});
}

Lowerer::Bindings Lowerer::lowerDeclaration(const Term &T) {
  moveTo(T);
  if (T.IsDefinitionGroup)
    return lowerDefinitionGroup(T);
  switch (T.Kind) {
  case TermKind::Empty:
    return {};
  case TermKind::Simple: {
    ir::ValueList Actuals;
    for (const TermRef &Actual : T.Parts)
      Actuals.push_back(lower(*Actual));
    return bindFormals(T.Form, Actuals);
  }
  case TermKind::Definition:
    return {{T.Name, lowerLambda(T.Name, T.part(0))}};
  case TermKind::Alias:
    return {{T.Name, lower(T.part(0))}};
  case TermKind::Simultaneous: {
    Bindings First = lowerDeclaration(T.part(0));
    return overlay(std::move(First), lowerDeclaration(T.part(1)));
  }
  case TermKind::Sequential:
  case TermKind::Private:
  case TermKind::Initial:
    return lowerSequence(T);
  case TermKind::Rec:
    return lowerRecursion(T);
  case TermKind::Module:
    return {{T.Name, B.name(lowerModule(T.part(0)), T.Name)}};
  default:
    Value *Module = lower(T);
    Bindings Attributes;
    for (auto [Index, Each] : llvm::enumerate(T.Ty->Attributes))
      Attributes[Each.first] = B.project(Module, Index);
    return Attributes;
  }
}

/// While the second part runs, an enclosing `rec` has values for those of its
/// identifiers that the first part defines.
Lowerer::Bindings Lowerer::lowerSequence(const Term &T) {
  Bindings First = lowerDeclaration(T.part(0));
  Extending Inside(*this, First);
  for (StringRef Name : T.Names)
    fulfil(Promises[Name], First[Name]);
  Bindings Second;
  if (T.is(TermKind::Initial))
    lower(T.part(1));
  else
    Second = lowerDeclaration(T.part(1));
  for (StringRef Name : T.Names)
    B.refSet(Promises[Name].HasValue, B.boolean(false));
  if (T.is(TermKind::Private))
    return Second;
  return overlay(std::move(First), std::move(Second));
}

Value *Lowerer::lowerModule(const Term &Declaration) {
  if (Declaration.is(TermKind::Call))
    return lower(Declaration);
  Bindings Attributes = lowerDeclaration(Declaration);
  return B.tuple(llvm::to_vector(llvm::make_second_range(Attributes)));
}

//===- Abstractions -------------------------------------------------------===//

Lowerer::Bindings Lowerer::bindFormals(ArrayRef<Formal> Form,
                                       ArrayRef<Value *> Actuals) {
  Bindings Declared;
  for (auto [Each, Actual] : llvm::zip_equal(Form, Actuals)) {
    Value *Denoted = Actual;
    if (Each.By == Mechanism::Var)
      Denoted = B.refNew(Actual);
    else if (Each.By == Mechanism::Need)
      Denoted = memoise(Actual);
    else if (Each.By == Mechanism::Result)
      Denoted = B.refNew(lower(*makeDefault(*Each.Ty)));
    else if (Each.By == Mechanism::ValueResult)
      Denoted = B.refNew(B.refGet(Actual));
    Declared[Each.Name] = B.name(Denoted, Each.Name);
  }
  return Declared;
}

Value *Lowerer::memoise(Value *Thunk) {
  Promise Memo = makePromise(Thunk->Ty->results().front());
  return B.lambda("need", Thunk->Ty, [&](ArrayRef<Value *>) {
    B.ifThen(B.primitive(Opcode::BoolNot, B.refGet(Memo.HasValue)),
             [&] { fulfil(Memo, B.call(Thunk, {})); });
    return B.refGet(Memo.Cell);
  });
}

const ir::Type *Lowerer::typeOfLambda(const Term &Lambda) {
  SmallVector<const ir::Type *> Params;
  for (const Formal &Each : Lambda.Form) {
    const ir::Type *Ty = lowerType(*Each.Ty);
    if (Each.takesLocation())
      Ty = B.types().ref(Ty);
    else if (Each.isDelayed())
      Ty = functionType({}, *Each.Ty);
    Params.push_back(Ty);
  }
  return functionType(Params, *Lambda.Ty);
}

Value *Lowerer::lowerLambda(StringRef Name, const Term &Lambda) {
  Value *Self = B.declareFunctions({{Name, typeOfLambda(Lambda)}}).front();
  defineLambda(Self, Lambda);
  return Self;
}

void Lowerer::defineLambda(Value *Self, const Term &Lambda) {
  moveTo(Lambda);
  B.defineBody(Self, [&](ArrayRef<Value *> Params) {
    Bindings Formals = bindFormals(Lambda.Form, Params);
    Extending Inside(*this, Formals);
    Value *Result = Lambda.Ty->is(TypeKind::Environment)
                        ? lowerModule(Lambda.part(0))
                        : lower(Lambda.part(0));
    for (auto [Each, Destination] : llvm::zip_equal(Lambda.Form, Params))
      if (Each.isCopiedOut())
        B.refSet(Destination, B.refGet(Formals[Each.Name]));
    return Result;
  });
}

//===- Recursion ----------------------------------------------------------===//

Lowerer::Promise Lowerer::makePromise(const ir::Type *Ty) {
  return {B.refNew(B.module().undefined(Ty)), B.refNew(B.boolean(false))};
}

void Lowerer::fulfil(const Promise &Later, Value *Denoted) {
  B.refSet(Later.Cell, Denoted);
  B.refSet(Later.HasValue, B.boolean(true));
}

/// The usual `rec` is one group of definitions, and needs no cells.
Lowerer::Bindings Lowerer::lowerRecursion(const Term &T) {
  bool NeedsCells = !T.part(0).IsDefinitionGroup;
  llvm::SaveAndRestore Innermost(Promises, {});
  Scope<Denotation>::Extension Inside(InScope);
  for (const auto &[Name, Ty] : T.Ty->Attributes) {
    if (NeedsCells)
      Promises[Name] = makePromise(lowerType(*Ty));
    Inside.bind(Name, {nullptr, NeedsCells ? Promises[Name] : Promise()});
  }
  Bindings Declared = lowerDeclaration(T.part(0));
  for (const auto &[Name, Later] : Promises)
    fulfil(Later, Declared[Name]);
  return Declared;
}

static void collectDefinitions(const Term &T,
                               SmallVectorImpl<const Term *> &Into) {
  if (T.is(TermKind::Definition))
    return Into.push_back(&T);
  collectDefinitions(T.part(0), Into);
  collectDefinitions(T.part(1), Into);
}

/// No member of a group can be called before all have their values, so they
/// refer to one another directly.
Lowerer::Bindings Lowerer::lowerDefinitionGroup(const Term &T) {
  SmallVector<const Term *> Members;
  collectDefinitions(T, Members);
  SmallVector<ir::Builder::Declaration> Headings;
  for (const Term *Member : Members)
    Headings.push_back({Member->Name, typeOfLambda(Member->part(0))});
  ir::ValueList Functions = B.declareFunctions(Headings);

  Scope<Denotation>::Extension Inside(InScope);
  for (auto [Member, Self] : llvm::zip_equal(Members, Functions))
    if (Member->IsRecursive && !InScope.find(Member->Name)->Direct)
      Inside.bind(Member->Name, {Self});
  ArrayRef<Value *> Undefined = Functions;
  return defineGroup(T, Undefined);
}

/// Writes the bodies of the first of \p Functions, and drops those.
Lowerer::Bindings Lowerer::defineGroup(const Term &T,
                                       ArrayRef<Value *> &Functions) {
  if (T.is(TermKind::Definition)) {
    Value *Self = Functions.front();
    Functions = Functions.drop_front();
    defineLambda(Self, T.part(0));
    return {{T.Name, Self}};
  }
  Bindings First = defineGroup(T.part(0), Functions);
  std::optional<Extending> Inside;
  if (T.is(TermKind::Sequential))
    Inside.emplace(*this, First);
  Bindings Second = defineGroup(T.part(1), Functions);
  return overlay(std::move(First), std::move(Second));
}

} // namespace lockstep::plotkin
