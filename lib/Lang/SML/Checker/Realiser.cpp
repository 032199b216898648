#include "Checker/Realiser.h"

namespace lockstep::sml {

const Scheme *Realiser::find(const TypeName *Name) const {
  auto Found = Map.find(Name);
  return Found == Map.end() ? nullptr : &Found->second;
}

TypeName *Realiser::rename(const TypeName *Old, StringRef Prefix) {
  TypeName *New = Types.name(
      {(Prefix + Old->Spelling).str(), Old->Arity, Old->Admits, Old->Where});
  New->HasConstructorsSpecified = Old->HasConstructorsSpecified;
  map(Old, Types.functionOf(New));
  return New;
}

std::optional<Scheme> Realiser::lookUp(TypeName *Name) {
  if (MeetName && !find(Name))
    MeetName(Name);
  const Scheme *Function = find(Name);
  return Function ? std::optional(*Function) : std::nullopt;
}

Scheme Realiser::realise(const Scheme &General) {
  if (llvm::none_of(General.Variables, [](Type *Each) { return Each->Fields; }))
    return {General.Variables, Copier.copy(General.Body)};
  // The fields of a flexible record mention names too, so it is made afresh.
  TypeCopier Own(Types, Lookup);
  ArrayRef<Type *> Variables = Own.refresh(General.Variables, /*Level=*/0);
  return {Variables, Own.copy(General.Body)};
}

TypeEntry Realiser::realise(TypeEntry Entry) {
  Entry.Function = realise(Entry.Function);
  for (ValueEntry &Each : llvm::make_second_range(Entry.Constructors))
    Each.Ty = realise(Each.Ty);
  return Entry;
}

const Environment *Realiser::realise(const Environment *Members) {
  if (const Environment *Known = Realised.lookup(Members))
    return Known;
  Environment &Result = Storage.emplace_back(*Members);
  Types.charge(Result.Types.size() + 2 * Result.Values.size() + 4);
  if (Types.IsExhausted)
    return &Result;
  for (TypeEntry &Entry : llvm::make_second_range(Result.Types))
    Entry = realise(Entry);
  for (auto &[Name, Entry] : Result.Values) {
    Entry.Ty = realise(Entry.Ty);
    if (MeetValue)
      MeetValue(Name, Entry);
  }
  for (const Environment *&Inner : llvm::make_second_range(Result.Structures))
    Inner = realise(Inner);
  return Realised[Members] = &Result;
}

} // namespace lockstep::sml
