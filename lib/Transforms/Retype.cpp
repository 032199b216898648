#include "Retype.h"

#include "lockstep/IR/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

namespace {

class TypeMap {
public:
  TypeMap(TypeTable &Types, function_ref<const Type *(const Type *)> Substitute)
      : Types(Types), Substitute(Substitute) {}

  const Type *operator()(const Type *Old);
  SmallVector<const Type *> operator()(ArrayRef<const Type *> Old);
  /// Keeps the outermost shape of \p Old.
  const Type *mapParts(const Type *Old);

private:
  TypeTable &Types;
  function_ref<const Type *(const Type *)> Substitute;
  llvm::DenseMap<const Type *, const Type *> Known;
};

} // namespace

const Type *TypeMap::mapParts(const Type *Old) {
  TypeMap &Map = *this;
  switch (Old->kind()) {
  case TypeKind::Tuple:
    return Types.tuple(Map(Old->fields()));
  case TypeKind::Function:
    return Types.function(Map(Old->params()), Map(Old->results()));
  case TypeKind::Ref:
    return Types.ref(Map(Old->element()));
  case TypeKind::Array:
    return Types.array(Map(Old->element()));
  case TypeKind::Tag:
    return Types.tag(Map(Old->element()));
  default:
    return Old;
  }
}

const Type *TypeMap::operator()(const Type *Old) {
  if (const Type *New = Known.lookup(Old))
    return New;
  const Type *Other = Substitute(Old);
  const Type *New = mapParts(Other ? Other : Old);
  return Known[Old] = New;
}

SmallVector<const Type *> TypeMap::operator()(ArrayRef<const Type *> Old) {
  SmallVector<const Type *> New;
  for (const Type *Each : Old)
    New.push_back((*this)(Each));
  return New;
}

void retype(Module &M, function_ref<const Type *(const Type *)> Substitute) {
  TypeMap Map(M.Types, Substitute);
  auto Update = [&](ArrayRef<Value *> Defined) {
    for (Value *Each : Defined)
      Each->Ty = Map(Each->Ty);
  };
  for (Type *Sum : M.Types.sums())
    for (unsigned Which = 0; Which < Sum->constructors().size(); ++Which)
      Sum->setFields(Which, Map(Sum->fieldsOf(Which)));
  Update(M.Globals);
  for (Function *Fn : allFunctions(M)) {
    Fn->Self->Ty = Map.mapParts(Fn->type());
    for (std::unique_ptr<Block> &Each : Fn->Blocks)
      Update(Each->Params);
    forEachInstruction(*Fn, [&](Instruction &Inst) {
      Update(Inst.Results);
      forEachUse(Inst, [&](Value *&Use) {
        if (Use->is(ValueKind::Undefined))
          Use = M.undefined(Map(Use->Ty));
      });
    });
  }
}

} // namespace lockstep::ir
