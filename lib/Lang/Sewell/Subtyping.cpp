// Subtypes, joins and meets. Each pair of shared parts is visited once.

#include "Subtyping.h"

namespace lockstep::sewell {

static bool isUnknown(const Type *Ty) {
  return Ty->is(TypeKind::Variable) || Ty->is(TypeKind::Error);
}

static std::optional<Clash> flipped(std::optional<Clash> Failure) {
  return Failure ? std::optional(Failure->flipped()) : std::nullopt;
}

std::optional<Clash> Subtyping::require(Type *Sub, Type *Super) {
  Sub = Sub->resolved();
  Super = Super->resolved();
  if (Sub == Super || Super->is(TypeKind::Top))
    return std::nullopt;
  if (isUnknown(Sub) || isUnknown(Super))
    return Solver.unify(Sub, Super);
  if (Sub->Kind != Super->Kind)
    return Clash{Sub, Super};
  if (Super->Parts.empty() || Related.contains({Sub, Super}))
    return std::nullopt;
  std::optional<Clash> Failure = requireParts(Sub, Super);
  if (!Failure)
    Related.insert({Sub, Super});
  return Failure;
}

std::optional<Clash> Subtyping::requireParts(Type *Sub, Type *Super) {
  for (auto [Index, Wanted] : llvm::enumerate(Super->Parts)) {
    Type *Given = Super->Fields ? Sub->field(Super->Fields->names()[Index])
                                : Sub->part(Index);
    if (!Given)
      return Clash{Sub, Super};
    bool IsArgument = Super->is(TypeKind::Function) && Index == 0;
    if (!IsArgument)
      if (std::optional<Clash> Failure = require(Given, Wanted))
        return Failure;
    if (IsArgument || Super->is(TypeKind::Ref))
      if (std::optional<Clash> Failure = flipped(require(Wanted, Given)))
        return Failure;
  }
  return std::nullopt;
}

bool Subtyping::differ(Type *Left, Type *Right) {
  Left = Left->resolved();
  Right = Right->resolved();
  if (Left == Right || !Left->hasConstructorOf(*Right))
    return Left != Right;
  if (auto Known = Compared.find({Left, Right}); Known != Compared.end())
    return Known->second;
  bool Differs = false;
  for (auto [LeftPart, RightPart] : llvm::zip_equal(Left->Parts, Right->Parts))
    Differs = Differs || differ(LeftPart, RightPart);
  Compared[{Left, Right}] = Differs;
  return Differs;
}

Type *Subtyping::join(Type *Left, Type *Right) {
  return bound(Bound::Join, Left, Right);
}

Type *Subtyping::meet(Type *Left, Type *Right) {
  return bound(Bound::Meet, Left, Right);
}

/// The bound of two types that have nothing in common but `top`.
Type *Subtyping::unrelated(Bound Which, Type *Left, Type *Right) {
  if (Which == Bound::Join)
    return Types.make(TypeKind::Top, Left->Origin.Begin < Right->Origin.Begin
                                         ? Right->Origin
                                         : Left->Origin);
  Obstacle = {Left, Right};
  return nullptr;
}

Type *Subtyping::bound(Bound Which, Type *Left, Type *Right) {
  Left = Left->resolved();
  Right = Right->resolved();
  if (Left == Right)
    return Left;
  if (Left->is(TypeKind::Top) || Right->is(TypeKind::Top))
    return Left->is(TypeKind::Top) == (Which == Bound::Join) ? Left : Right;
  if (isUnknown(Left) || isUnknown(Right)) {
    if (Solver.unify(Left, Right))
      return unrelated(Which, Left, Right);
    return Right->is(TypeKind::Error) ? Right : Left->resolved();
  }
  if (Left->Kind != Right->Kind)
    return unrelated(Which, Left, Right);
  if (Left->is(TypeKind::Ref))
    return require(Left, Right) ? unrelated(Which, Left, Right) : Left;

  auto &Known = Which == Bound::Join ? Joins : Meets;
  if (Type *Earlier = Known.lookup({Left, Right}))
    return Earlier;
  Type *Result = Left->is(TypeKind::Record) ? boundRecords(Which, Left, Right)
                                            : boundParts(Which, Left, Right);
  Known[{Left, Right}] = Result;
  return Result;
}

Type *Subtyping::boundParts(Bound Which, Type *Left, Type *Right) {
  Bound Dual = Which == Bound::Join ? Bound::Meet : Bound::Join;
  SmallVector<Type *, 2> Parts;
  for (size_t Index = 0; Index < Left->Parts.size(); ++Index) {
    bool IsArgument = Left->is(TypeKind::Function) && Index == 0;
    Parts.push_back(bound(IsArgument ? Dual : Which, Left->part(Index),
                          Right->part(Index)));
    // Functions that accept no common argument still have `top` above them.
    if (!Parts.back())
      return Which == Bound::Join ? unrelated(Which, Left, Right) : nullptr;
  }
  if (Parts == Left->Parts)
    return Left;
  return Types.make(Left->Kind, Left->Origin, Parts);
}

/// The common fields come first. A meet goes on with those that only \p Left
/// has, and then those that only \p Right has.
Type *Subtyping::boundRecords(Bound Which, Type *Left, Type *Right) {
  SmallVector<StringRef> Names;
  SmallVector<Type *> Parts;
  for (StringRef Label : Left->Fields->names()) {
    Type *Other = Right->field(Label);
    if (!Other)
      continue;
    Names.push_back(Label);
    Parts.push_back(bound(Which, Left->field(Label), Other));
    if (!Parts.back())
      return nullptr;
  }
  auto AddOwnFields = [&](Type *Record, Type *Other) {
    for (StringRef Label : Record->Fields->names()) {
      if (!Other->field(Label)) {
        Names.push_back(Label);
        Parts.push_back(Record->field(Label));
      }
    }
  };
  if (Which == Bound::Meet) {
    AddOwnFields(Left, Right);
    AddOwnFields(Right, Left);
  }
  return Types.make(TypeKind::Record, Left->Origin, Parts, Types.labels(Names));
}

} // namespace lockstep::sewell
