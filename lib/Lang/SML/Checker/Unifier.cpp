#include "Checker/Unifier.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::sml {

using Form = Type::Form;
using Reason = Clash::Reason;

/// Remembering pairs does not pay in a unification of fewer steps.
static constexpr size_t StepsUnremembered = 64;

static bool isSolvable(const Type *Ty) {
  return Ty->is(Form::Variable) && !Ty->Rigid;
}

/// Gives \p Ty the level and the horizon of \p Variable, which it must not
/// contain. Marks what it finds to be ground, which later walks then skip.
Unifier::Result Unifier::confine(Type *Ty, const Type &Variable,
                                 unsigned Walk) {
  Ty = Types.head(Ty);
  if (Ty == &Variable)
    return Clash{Reason::Circular, Ty, Ty};
  Types.IsExhausted |= isStackLow();
  if ((Ty->IsGround && Ty->Horizon <= Variable.Horizon) ||
      std::exchange(Ty->Visit, Walk) == Walk || Types.IsExhausted)
    return std::nullopt;
  if (Ty->Name && Ty->Name->Birth >= Variable.Horizon)
    return Clash{Reason::Escapes, Ty};

  bool IsGround = true;
  unsigned Horizon = Ty->Name ? Ty->Name->Birth + 1 : 0;
  for (Type *Part : Ty->Parts) {
    if (Result Failure = confine(Part, Variable, Walk))
      return Failure;
    IsGround &= Part->solved()->IsGround;
    Horizon = std::max(Horizon, Part->solved()->Horizon);
  }
  if (Ty->is(Form::Variable)) {
    Ty->Level = std::min(Ty->Level, Variable.Level);
    Ty->Horizon = std::min(Ty->Horizon, Variable.Horizon);
  } else if (IsGround) {
    Ty->IsGround = true;
    Ty->Horizon = Horizon;
  }
  return std::nullopt;
}

Unifier::Result Unifier::demandEquality(Type *Ty) {
  Ty = Types.head(Ty);
  Equality Admits = Ty->Name ? Ty->Name->Admits : Equality::IfArgumentsDo;
  if (Admits == Equality::Never || Ty->is(Form::Function) ||
      Ty->Classes == RealClass || (Ty->Rigid && !Ty->HasEquality))
    return Clash{Reason::NoEquality, Ty};
  if (Admits == Equality::Always || Ty->HasEquality || Comparable.contains(Ty))
    return std::nullopt;
  for (Type *Part : Ty->Parts)
    if (Result Failure = demandEquality(Part))
      return Failure;
  if (Ty->is(Form::Variable)) {
    Ty->Classes &= ~RealClass;
    Ty->HasEquality = true;
  } else if (!Ty->Parts.empty()) {
    Comparable.insert(Ty);
  }
  return std::nullopt;
}

uint8_t Unifier::classOf(const Type &Ty) const {
  if (Ty.is(Builtin::Int))
    return IntClass;
  if (Ty.is(Builtin::Word))
    return WordClass;
  if (Ty.is(Builtin::Real))
    return RealClass;
  bool IsText = Ty.is(Builtin::Char) || Ty.is(Builtin::String) ||
                (SeesRepresentations && Ty.is(Builtin::Vector));
  return IsText ? TextClass : 0;
}

/// \p IsFound says on which side \p Variable stands, here and below.
static Clash differ(Type *Variable, Type *Other, bool IsFound) {
  if (Variable->Classes != 0 && !llvm::has_single_bit(Variable->Classes))
    return {Reason::OutsideClass, Other, Variable};
  return IsFound ? Clash{Reason::Shapes, Variable, Other}
                 : Clash{Reason::Shapes, Other, Variable};
}

Unifier::Result Unifier::fillFields(Type *Variable, Type *Record,
                                    bool IsFound) {
  for (auto [Label, Field] :
       llvm::zip_equal(Variable->Labels, Variable->Parts)) {
    size_t Index = findLabel(Record->Labels, Label);
    if (Index == Record->Labels.size())
      return Clash{Reason::MissingField, Record, Variable, Label};
    Type *Actual = Record->Parts[Index];
    if (Result Failure =
            IsFound ? equate(Field, Actual) : equate(Actual, Field))
      return Failure;
  }
  std::optional<ArrayRef<Symbol>> &All = Variable->Fields->root()->Labels;
  if (All && *All != Record->Labels)
    return Clash{Reason::OtherFields, Record, Variable};
  All = Record->Labels;
  return std::nullopt;
}

/// Gives \p Other the fields of both.
Unifier::Result Unifier::mergeFields(Type *Variable, Type *Other,
                                     bool IsFound) {
  SmallVector<Symbol> Labels(Other->Labels);
  SmallVector<Type *> Parts(Other->Parts);
  for (auto [Label, Field] :
       llvm::zip_equal(Variable->Labels, Variable->Parts)) {
    size_t At =
        std::ranges::lower_bound(Labels, Label, precedes) - Labels.begin();
    if (At == Labels.size() || Labels[At] != Label) {
      Labels.insert(Labels.begin() + At, Label);
      Parts.insert(Parts.begin() + At, Field);
    } else if (Result Failure = IsFound ? equate(Field, Parts[At])
                                        : equate(Parts[At], Field)) {
      return Failure;
    }
  }
  Spine *Own = Variable->Fields->root();
  Spine *Theirs = Other->Fields ? Other->Fields->root() : Own;
  if (Own->Labels && Theirs->Labels && Own->Labels != Theirs->Labels)
    return Clash{Reason::OtherFields, Other, Variable};
  if (Own != Theirs) {
    Own->Merged = Theirs;
    Theirs->Labels = Own->Labels ? Own->Labels : Theirs->Labels;
  }
  Other->Fields = Theirs;
  if (Labels.size() != Other->Labels.size()) {
    Other->Labels = Types.keep<Symbol>(Labels);
    Other->Parts = Types.withParts(*Other, Parts)->Parts;
  }
  return std::nullopt;
}

/// Adds what \p Variable demands to the variable \p Other.
Unifier::Result Unifier::merge(Type *Variable, Type *Other, bool IsFound) {
  if (Variable->Classes != 0) {
    uint8_t Both = Variable->Classes & (Other->Classes ? Other->Classes : ~0);
    if (Both == 0 || Other->Fields)
      return differ(Variable, Other, IsFound);
    if (Other->HasEquality && Both == RealClass)
      return Clash{Reason::NoEquality, Variable};
    Other->Classes = Other->HasEquality ? Both & ~RealClass : Both;
  }
  if (!Variable->Fields)
    return std::nullopt;
  if (Other->Classes != 0)
    return differ(Other, Variable, !IsFound);
  for (Type *Field : Variable->Parts) {
    Result Failure = confine(Field, *Other, Types.startWalk());
    if (!Failure && Other->HasEquality)
      Failure = demandEquality(Field);
    if (Failure)
      return Failure;
  }
  return mergeFields(Variable, Other, IsFound);
}

Unifier::Result Unifier::solve(Type *Variable, Type *Solution, bool IsFound) {
  if (Solution->is(Form::Error)) {
    Variable->Solution = Solution;
    return std::nullopt;
  }
  while (SeesRepresentations && Variable->Classes != 0 && Solution->Name &&
         Solution->Name->Representation && classOf(*Solution) == 0)
    Solution = Types.head(
        Types.apply(*Solution->Name->Representation, Solution->Parts));
  Result Failure = confine(Solution, *Variable, Types.startWalk());
  if (Failure && Failure->Why == Reason::Circular)
    Failure->Found = Solution;
  if (Failure)
    return Failure;
  if (isSolvable(Solution))
    Failure = merge(Variable, Solution, IsFound);
  else if (Variable->Fields && Solution->is(Form::Record))
    Failure = fillFields(Variable, Solution, IsFound);
  else if (Variable->Fields ||
           (Variable->Classes && !(Variable->Classes & classOf(*Solution))))
    Failure = differ(Variable, Solution, IsFound);
  if (!Failure && Variable->HasEquality)
    Failure = demandEquality(Solution);
  if (!Failure)
    Variable->Solution = Solution;
  return Failure;
}

Unifier::Result Unifier::equateParts(Type *Found, Type *Expected) {
  if (++Steps > StepsUnremembered && !Met.insert({Found, Expected}).second)
    return std::nullopt;
  for (auto [Left, Right] : llvm::zip_equal(Found->Parts, Expected->Parts))
    if (Result Failure = equate(Left, Right))
      return Failure;
  return std::nullopt;
}

Unifier::Result Unifier::equate(Type *Found, Type *Expected) {
  Found = Types.head(Found);
  Expected = Types.head(Expected);
  Types.IsExhausted |= isStackLow();
  if (Found == Expected || Types.IsExhausted)
    return std::nullopt;
  if (isSolvable(Expected))
    return solve(Expected, Found, /*IsFound=*/false);
  if (isSolvable(Found))
    return solve(Found, Expected, /*IsFound=*/true);
  if (Found->is(Form::Error) || Expected->is(Form::Error))
    return std::nullopt;
  if (Found->Kind == Expected->Kind && !Found->is(Form::Variable) &&
      Found->Name == Expected->Name && Found->Labels == Expected->Labels)
    return equateParts(Found, Expected);
  for (Type **Side : {&Found, &Expected}) {
    if (SeesRepresentations && (*Side)->Name && (*Side)->Name->Representation) {
      *Side = Types.apply(*(*Side)->Name->Representation, (*Side)->Parts);
      return equate(Found, Expected);
    }
  }
  return Clash{Reason::Shapes, Found, Expected};
}

std::optional<Clash> Unifier::unify(Type *Found, Type *Expected) {
  if (std::exchange(Steps, 0) > StepsUnremembered)
    Met = {};
  return equate(Found, Expected);
}

void Unifier::collect(Type *Ty, unsigned Level, unsigned Walk,
                      SmallVectorImpl<Type *> &Found) {
  Ty = Types.head(Ty);
  Types.IsExhausted |= isStackLow();
  if (Ty->IsGround || std::exchange(Ty->Visit, Walk) == Walk ||
      Types.IsExhausted)
    return;
  if (Ty->is(Form::Variable) && Ty->Level > Level && Ty->Classes == 0)
    Found.push_back(Ty);
  for (Type *Part : Ty->Parts)
    collect(Part, Level, Walk, Found);
}

ArrayRef<Type *> Unifier::generalise(ArrayRef<Type *> Generalised,
                                     unsigned Level) {
  SmallVector<Type *> Found;
  unsigned Walk = Types.startWalk();
  for (Type *Each : Generalised)
    collect(Each, Level, Walk, Found);
  return Types.keep<Type *>(Found);
}

void Unifier::pin(Type *Ty, unsigned Level) {
  confine(Ty, {.Kind = Form::Variable, .Level = Level, .Horizon = Types.now()},
          Types.startWalk());
}

} // namespace lockstep::sml
