#include "Checker/Type.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using Form = Type::Form;

/// The end of a chain of \p Link, which is shortened on the way.
template <typename Node> static Node *lastOf(Node *First, Node *Node::*Link) {
  Node *Last = First;
  while (Last->*Link)
    Last = Last->*Link;
  while (First != Last)
    First = std::exchange(First->*Link, Last);
  return Last;
}

Spine *Spine::root() { return lastOf(this, &Spine::Merged); }

Type *Type::solved() { return lastOf(this, &Type::Solution); }

void TypeStore::charge(size_t Parts) {
  Count += Parts;
  IsExhausted |= Count > MostTypes;
}

Type *TypeStore::add(const Type &Fresh) {
  charge(1 + Fresh.Parts.size() / 8);
  return new (Memory) Type(Fresh);
}

Type *TypeStore::variable(unsigned Level) {
  return add({.Kind = Form::Variable, .Level = Level, .Horizon = now()});
}

Type *TypeStore::variableLike(const Type &Model, unsigned Level) {
  Type *Fresh = variable(Level);
  Fresh->Classes = Model.Classes;
  Fresh->HasEquality = Model.HasEquality;
  Fresh->Fields = Model.Fields;
  Fresh->Labels = Model.Labels;
  return Fresh;
}

Type *TypeStore::withParts(const Type &Model, ArrayRef<Type *> Parts) {
  return add({.Kind = Model.Kind,
              .Name = Model.Name,
              .Labels = Model.Labels,
              .Parts = keep(Parts)});
}

Type *TypeStore::constructed(TypeName *Name, ArrayRef<Type *> Arguments) {
  return withParts({.Kind = Form::Constructed, .Name = Name}, Arguments);
}

Type *TypeStore::record(ArrayRef<Symbol> Labels, ArrayRef<Type *> Fields) {
  return withParts({.Kind = Form::Record, .Labels = keep(Labels)}, Fields);
}

ArrayRef<Symbol> TypeStore::tupleLabels(size_t Wanted) {
  if (TupleLabels.size() < Wanted) {
    std::vector<Symbol> More;
    while (More.size() < 2 * Wanted)
      More.push_back(tupleLabel(More.size()));
    TupleLabels = keep<Symbol>(More);
  }
  return TupleLabels.take_front(Wanted);
}

Type *TypeStore::tuple(ArrayRef<Type *> Fields) {
  return withParts({.Kind = Form::Record, .Labels = tupleLabels(Fields.size())},
                   Fields);
}

Type *TypeStore::function(Type *Argument, Type *Result) {
  return withParts({Form::Function}, {Argument, Result});
}

TypeName *TypeStore::name(TypeName Fresh) {
  Fresh.Birth = now();
  return &Names.emplace_back(std::move(Fresh));
}

Scheme TypeStore::functionOf(TypeName *Name) {
  SmallVector<Type *, 2> Parameters;
  while (Parameters.size() < Name->Arity)
    Parameters.push_back(variable(0));
  Type *Body = constructed(Name, Parameters);
  return {Body->Parts, Body};
}

TypeName *TypeStore::nameOf(const Scheme &Function) {
  Type *Body = head(Function.Body);
  bool PassesParameters =
      std::ranges::equal(Body->Parts, Function.Variables,
                         [&](Type *A, Type *B) { return head(A) == B; });
  return PassesParameters ? Body->Name : nullptr;
}

Type *TypeStore::head(Type *Ty) {
  for (Ty = Ty->solved(); Ty->Name && Ty->Name->Definition; Ty = Ty->solved())
    Ty->Solution = apply(*Ty->Name->Definition, Ty->Parts);
  return Ty;
}

Type *TypeStore::apply(const Scheme &Function, ArrayRef<Type *> Arguments) {
  if (Function.Variables.empty())
    return Function.Body;
  TypeCopier Copier(*this);
  for (auto [Parameter, Argument] :
       llvm::zip_equal(Function.Variables, Arguments))
    Copier.replace(Parameter, Argument);
  return Copier.copy(Function.Body);
}

bool TypeStore::admitsEquality(Type *Ty, unsigned Walk) {
  Ty = head(Ty);
  if (std::exchange(Ty->Visit, Walk) == Walk)
    return true;
  if (Ty->is(Form::Variable))
    return Ty->HasEquality;
  if (Ty->Name && Ty->Name->Admits != Equality::IfArgumentsDo)
    return Ty->Name->Admits == Equality::Always;
  return !Ty->is(Form::Function) && llvm::all_of(Ty->Parts, [&](Type *Part) {
    return admitsEquality(Part, Walk);
  });
}

bool TypeStore::admitsEquality(Type *Ty, ArrayRef<Type *> Parameters) {
  unsigned Walk = startWalk();
  for (Type *Each : Parameters)
    Each->Visit = Walk;
  return admitsEquality(Ty, Walk);
}

ArrayRef<Type *> TypeCopier::refresh(ArrayRef<Type *> Variables,
                                     unsigned Level) {
  SmallVector<Type *, 4> Fresh;
  for (Type *Old : Variables)
    replace(Old, Fresh.emplace_back(Types.variableLike(*Old, Level)));
  for (auto [Old, New] : llvm::zip_equal(Variables, Fresh))
    if (Old->Fields)
      New->Parts = Types.keep<Type *>(copy(Old->Parts));
  return Types.keep<Type *>(Fresh);
}

SmallVector<Type *, 4> TypeCopier::copy(ArrayRef<Type *> Parts) {
  SmallVector<Type *, 4> Copied;
  for (Type *Part : Parts)
    Copied.push_back(copy(Part));
  return Copied;
}

Type *TypeCopier::copy(Type *Ty) {
  Ty = Types.head(Ty);
  if (Ty->IsGround && !Realise)
    return Ty;
  if (Type *Known = Copies.lookup(Ty))
    return Known;
  if (Ty->is(Form::Variable))
    return Ty;
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  Types.IsExhausted |= Depth > MaxNesting;
  if (Types.IsExhausted)
    return Types.error();

  SmallVector<Type *, 4> Parts = copy(Ty->Parts);
  Type *Result = Ty;
  if (auto Function = Ty->Name && Realise ? Realise(Ty->Name) : std::nullopt)
    Result = Types.apply(*Function, Parts);
  else if (!std::ranges::equal(Parts, Ty->Parts, {}, {}, &Type::solved))
    Result = Types.withParts(*Ty, Parts);
  if (!Parts.empty())
    Copies[Ty] = Result;
  return Result;
}

} // namespace lockstep::sml
