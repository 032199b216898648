// Applies a realisation, a map from type names to type functions, to
// environments.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_REALISER_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_REALISER_H

#include "Checker/Environment.h"

namespace lockstep::sml {

class Realiser {
public:
  Realiser(TypeStore &Types, std::deque<Environment> &Storage)
      : Types(Types), Storage(Storage), Copier(Types, Lookup) {}
  Realiser(const Realiser &) = delete;

  void map(const TypeName *Name, Scheme Function) { Map[Name] = Function; }
  /// Null if \p Name is not mapped.
  const Scheme *find(const TypeName *Name) const;
  /// Maps \p Old to a new name like it, spelt with \p Prefix, and returns that.
  TypeName *rename(const TypeName *Old, StringRef Prefix);

  /// If set, it is given each name that is met and not mapped, and may map it.
  std::function<void(TypeName *)> MeetName;
  /// If set, it may change each value of an environment.
  std::function<void(Symbol, ValueEntry &)> MeetValue;

  Scheme realise(const Scheme &General);
  TypeEntry realise(TypeEntry Entry);
  const Environment *realise(const Environment *Members);

private:
  std::optional<Scheme> lookUp(TypeName *Name);

  TypeStore &Types;
  std::deque<Environment> &Storage;
  llvm::DenseMap<const TypeName *, Scheme> Map;
  llvm::DenseMap<const Environment *, const Environment *> Realised;
  std::function<std::optional<Scheme>(TypeName *)> Lookup =
      [this](TypeName *Name) { return lookUp(Name); };
  TypeCopier Copier;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_REALISER_H
