#include "Type.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::fuzz {

bool Type::leadsTo(const Type &Wanted, bool MayCall) const {
  if (*this == Wanted)
    return true;
  if (is("->"))
    return MayCall && last().leadsTo(Wanted, MayCall);
  return (is("*") || is("{}") || is("ref")) &&
         llvm::any_of(Parts, [&](const Type &Part) {
           return Part.leadsTo(Wanted, MayCall);
         });
}

Type Type::replacing(const Type &Old, const Type &New) const {
  if (*this == Old)
    return New;
  Type Copy = *this;
  for (Type &Part : Copy.Parts)
    Part = Part.replacing(Old, New);
  return Copy;
}

Text Type::spelling() const {
  std::vector<Text> Operands;
  for (auto [Index, Part] : llvm::enumerate(Parts))
    Operands.push_back((is("{}") ? Fields[Index] + " : " : "") +
                       Part.spelling());
  if (is("{}"))
    return "{" + llvm::join(Operands, ", ") + "}";
  if (Parts.size() > 1)
    return "(" + llvm::join(Operands, " " + Name + " ") + ")";
  return Parts.empty() ? Name : Operands[0] + " " + Name;
}

Type curried(ArrayRef<Type> Parameters, Type Result) {
  for (const Type &Each : llvm::reverse(Parameters))
    Result = arrow(Each, Result);
  return Result;
}

} // namespace lockstep::fuzz
