#include "Representation.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::strachey {

using ir::Type;
using ir::Value;

/// Sums are completed one at a time, so this bounds the recursion of build.
static constexpr unsigned DeepestBareType = 64;

const Type *Representation::typeOf(const KindSet &Kinds) {
  const Type *Ty = build(Kinds, 0);
  finishSums();
  return Ty;
}

const Type *Representation::bareType(const KindSet &Kinds, Kind K) {
  const Type *Ty = buildBare(Kinds, K, 0);
  finishSums();
  return Ty;
}

/// A procedure that takes itself has an infinite type, which only a sum can tie
/// up. So a set that is met again while it is being built becomes a sum, even
/// of one kind.
const Type *Representation::build(const KindSet &Kinds, unsigned Depth) {
  SmallVector<Kind, 5> Members = Kinds.members();
  if (Members.empty())
    return B.types().unit();
  auto [Entry, IsNew] = Types.try_emplace(Kinds, nullptr);
  const Type *&Chosen = Entry->second;
  if (Chosen)
    return Chosen;
  bool HasParts = Kinds[Kind::Location] || Kinds[Kind::Procedure];
  if (IsNew && Members.size() == 1 && (!HasParts || Depth < DeepestBareType)) {
    const Type *Bare = buildBare(Kinds, Members.front(), Depth + 1);
    if (!Chosen)
      Chosen = Bare;
    return Chosen;
  }
  std::string Name;
  for (Kind K : Members)
    Name += letter(K);
  Type *Sum = B.types().createSum(Name);
  UnfinishedSums.emplace_back(Kinds, Sum);
  return Chosen = Sum;
}

const Type *Representation::buildBare(const KindSet &Kinds, Kind K,
                                      unsigned Depth) {
  switch (K) {
  case Kind::Truth:
    return B.types().boolean();
  case Kind::Number:
    return B.types().integer();
  case Kind::Location:
    return B.types().ref(build(Inferred.contents(Kinds), Depth));
  case Kind::Command:
    return B.types().function({}, {});
  case Kind::Procedure: {
    const Type *Parameter = build(Inferred.parameter(Kinds), Depth);
    return B.types().function(Parameter, build(Inferred.result(Kinds), Depth));
  }
  }
  llvm_unreachable("unknown kind");
}

void Representation::finishSums() {
  while (!UnfinishedSums.empty()) {
    auto [Kinds, Sum] = UnfinishedSums.back();
    UnfinishedSums.pop_back();
    for (Kind K : Kinds.members())
      Sum->addConstructor(letter(K), buildBare(Kinds, K, 0));
  }
}

Held Representation::inject(Value *Bare, Kind K, const KindSet &Kinds) {
  const Type *Ty = typeOf(Kinds);
  if (!Ty->is(ir::TypeKind::Sum))
    return {Bare, Kinds};
  SmallVector<Kind, 5> Members = Kinds.members();
  return {B.construct(Ty, llvm::find(Members, K) - Members.begin(), Bare),
          Kinds};
}

Value *Representation::project(const Held &Whole, Kind K,
                               const Twine &Message) {
  if (!Whole.Kinds[K])
    return B.fail(Message);
  const Type *Ty = bareType(Whole.Kinds, K);
  return dispatch(Whole, Ty, [&](Kind Found, Value *Bare) {
    return Found == K ? Bare : B.fail(Message, Ty);
  });
}

Value *Representation::widen(const Held &Narrow, const KindSet &Wider) {
  if (Narrow.Kinds == Wider)
    return Narrow.Value;
  return dispatch(Narrow, typeOf(Wider), [&](Kind K, Value *Bare) {
    return inject(Bare, K, Wider).Value;
  });
}

Value *Representation::dispatch(const Held &Whole, const Type *Result,
                                function_ref<Value *(Kind, Value *)> Arm) {
  SmallVector<Kind, 5> Members = Whole.Kinds.members();
  if (Members.empty())
    return Result ? B.module().undefined(Result) : nullptr;
  if (!Whole.Value->Ty->is(ir::TypeKind::Sum))
    return Arm(Members.front(), Whole.Value);
  return B.match(Whole.Value, Result,
                 [&](unsigned Which, ArrayRef<Value *> Fields) {
                   return Arm(Members[Which], Fields.front());
                 });
}

} // namespace lockstep::strachey
