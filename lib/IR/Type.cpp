#include "lockstep/IR/Type.h"

namespace lockstep::ir {

const Type *TypeTable::intern(TypeKind Kind, ArrayRef<const Type *> Parts,
                              unsigned Number) {
  const Type *&Known = Structural[{Kind, Number, Parts.vec()}];
  if (!Known) {
    Type &Fresh = Storage.emplace_back();
    Fresh.Kind = Kind;
    Fresh.Number = Number;
    Fresh.Parts = Parts.vec();
    Known = &Fresh;
  }
  return Known;
}

const Type *TypeTable::function(ArrayRef<const Type *> Params,
                                ArrayRef<const Type *> Results) {
  SmallVector<const Type *> Parts(Params);
  Parts.append(Results.begin(), Results.end());
  return intern(TypeKind::Function, Parts, Params.size());
}

Type *TypeTable::createSum(StringRef Name) {
  Type &Fresh = Storage.emplace_back();
  Fresh.Kind = TypeKind::Sum;
  Fresh.Name = Name.str();
  for (size_t Suffix = Sums.size(); !SumNames.insert(Fresh.Name).second;
       ++Suffix)
    Fresh.Name = (Name + "." + Twine(Suffix)).str();
  Sums.push_back(&Fresh);
  return &Fresh;
}

} // namespace lockstep::ir
