#include "Lower/Monotype.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::sml {

using Form = Monotype::Form;

/// Larger tuples are passed whole, and larger records stay apart from their
/// constructors, as copying them would cost more than it saves.
static constexpr size_t MostSpread = 8;
static constexpr size_t MostFlattened = 24;

Monotype *Monotypes::intern(Monotype Fresh) {
  for (const Monotype *Part : Fresh.Parts)
    Fresh.Height = std::max(Fresh.Height, Part->Height + 1);
  IsExhausted |= Fresh.Height > MaxNesting;
  Key Identity{Fresh.Kind,   Fresh.Bits, Fresh.Parts,
               Fresh.Labels, Fresh.Name, Fresh.Home};
  return &Interned.try_emplace(std::move(Identity), std::move(Fresh))
              .first->second;
}

Monotype *Monotypes::apply(const Scheme &Function,
                           ArrayRef<Monotype *> Arguments, TypeScope &Scope) {
  Monotype *&Known = Applications[{Function.Body, &Scope, Arguments}];
  if (Known)
    return Known;
  TypeScope Inner{&Scope};
  for (auto [Parameter, Argument] :
       llvm::zip_equal(Function.Variables, Arguments))
    Inner.Resolved[Parameter] = Argument;
  return Known = resolve(Function.Body, Inner);
}

Monotype *Monotypes::resolveName(const TypeName *Name,
                                 ArrayRef<Monotype *> Arguments,
                                 TypeScope &Scope) {
  static constexpr Form Forms[] = {
      Form::Data,      Form::Int,    Form::Word,  Form::Real,
      Form::Word,      Form::Vector, Form::Bool,  Form::Exception,
      Form::Reference, Form::Array,  Form::Vector};
  if (Name->Kind == Builtin::String)
    return intern({Form::Vector, 0, {basic(Form::Word, 8)}});
  if (Name->Kind != Builtin::None)
    return intern(
        {Forms[static_cast<size_t>(Name->Kind)], Name->Bits, Arguments});

  TypeScope *Home = &Scope;
  while (!Home->Names.contains(Name))
    Home = Home->Outer;
  auto [Where, Other, Function] = Home->Names.lookup(Name);
  if (!Other)
    return apply(Function, Arguments, *Where);
  if (Other != Name)
    return resolveName(Other, Arguments, *Where);
  if (Name->Representation)
    return apply(*Name->Representation, Arguments, *Home);
  return intern(
      {.Kind = Form::Data, .Parts = Arguments, .Name = Name, .Home = Home});
}

Monotype *Monotypes::resolveAfresh(Type *Ty, TypeScope &Scope) {
  if (Ty->is(Type::Form::Variable))
    for (TypeScope *Outer = Scope.Outer; Outer; Outer = Outer->Outer)
      if (Monotype *Bound = Outer->Resolved.lookup(Ty))
        return Bound;
  std::vector<Monotype *> Parts;
  for (Type *Part : Ty->Parts)
    Parts.push_back(resolve(Part, Scope));
  if (Ty->Name)
    return resolveName(Ty->Name, Parts, Scope);
  return intern({Ty->is(Type::Form::Function) ? Form::Function : Form::Record,
                 0, std::move(Parts), Ty->Labels});
}

Monotype *Monotypes::resolve(Type *Ty, TypeScope &Scope) {
  Ty = Source.head(Ty);
  if (Monotype *Known = Scope.Resolved.lookup(Ty))
    return Known;
  Monotype *Result = resolveAfresh(Ty, Scope);
  return Scope.Resolved[Ty] = Result;
}

bool Monotypes::isSpread(const Monotype *Ty) {
  return Ty->is(Form::Record) && formTuple(Ty->Labels) &&
         Ty->Parts.size() <= MostSpread;
}

unsigned Monotypes::numberOf(const Monotype *Data, Symbol Name) {
  if (!Numbers.contains({Data->Name, Name}))
    for (auto [Number, Each] : llvm::enumerate(Data->Name->Constructors))
      Numbers[{Data->Name, Each.Name}] = Number;
  return Numbers.at({Data->Name, Name});
}

bool Monotypes::isFlattened(const Monotype *Data, unsigned Which) {
  const Type *Declared = Source.head(Data->Name->Constructors[Which].Argument);
  return Data->Sum && Declared->is(Type::Form::Record) &&
         Declared->Parts.size() <= MostFlattened;
}

Monotype *Monotypes::argumentOf(Monotype *Data, unsigned Which) {
  Type *Declared = Data->Name->Constructors[Which].Argument;
  lower(Data);
  if (!Declared || Data->Arguments[Which])
    return Data->Arguments[Which];
  Monotype *Argument =
      apply({Data->Name->Parameters, Declared}, Data->Parts, *Data->Home);
  if (Data->Sum) {
    const ir::Type *Whole = lower(Argument);
    Data->Sum->setFields(Which, isFlattened(Data, Which) ? Whole->fields()
                                                         : ArrayRef(Whole));
  }
  return Data->Arguments[Which] = Argument;
}

/// A lone constructor costs nothing, unless the type needs it to be recursive.
const ir::Type *Monotypes::lowerData(Monotype *Data) {
  const TypeName &Name = *Data->Name;
  Data->Arguments.resize(Name.Constructors.size());
  Type *Only =
      Name.Constructors.size() == 1 ? Name.Constructors[0].Argument : nullptr;
  if (Only && !llvm::is_contained(Unwrapping, &Name)) {
    Unwrapping.push_back(&Name);
    const ir::Type *Inner =
        lower(apply({Name.Parameters, Only}, Data->Parts, *Data->Home));
    Unwrapping.pop_back();
    return Data->Sum ? Data->Sum : Inner;
  }
  Data->Sum = Target.createSum(Name.Spelling);
  for (const Constructor &Each : Name.Constructors)
    Data->Sum->addConstructor(Each.Name->Text, {});
  return Data->Sum;
}

const ir::Type *Monotypes::lowerAfresh(Monotype *Ty) {
  if (Ty->is(Form::Data))
    return lowerData(Ty);
  SmallVector<const ir::Type *> Parts;
  for (Monotype *Part : Ty->Parts)
    Parts.push_back(lower(Part));
  switch (Ty->Kind) {
  case Form::Int:
  case Form::Word:
    return Ty->Bits == 0 ? Target.integer() : Target.word(Ty->Bits);
  case Form::Real:
    return Target.real();
  case Form::Bool:
    return Target.boolean();
  case Form::Exception:
    return Target.exception();
  case Form::Record:
    return Target.tuple(Parts);
  case Form::Function:
    return Target.function(isSpread(Ty->Parts[0]) ? Parts[0]->fields()
                                                  : ArrayRef(Parts[0]),
                           Parts[1]);
  case Form::Reference:
    return Target.ref(Parts[0]);
  default:
    return Target.array(Parts[0]);
  }
}

const ir::Type *Monotypes::lower(Monotype *Ty) {
  if (!Ty->Lowered)
    Ty->Lowered = lowerAfresh(Ty);
  return Ty->Lowered;
}

} // namespace lockstep::sml
