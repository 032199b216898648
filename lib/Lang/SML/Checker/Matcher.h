// Signature matching: finds the realisation that a structure gives to a
// signature's names, and checks that the structure enriches the result.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_MATCHER_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_MATCHER_H

#include "Checker/Checker.h"

namespace lockstep::sml {

class Matcher {
public:
  /// \p Subject is what messages call the structure, at \p Range.
  Matcher(Checker &Context, const Environment &Actual, const Signature &Wanted,
          SourceRange Range, StringRef Subject);

  /// What the signature lets be seen of the structure.
  const Environment *ascribe(bool IsOpaque);
  /// For a functor's parameter: pairs its types and variables with the actual
  /// ones. The realisation then serves for the functor's result.
  Realiser &supply(core::Application &Call);

private:
  void realiseTypes(const Environment *Has, const Environment &Wants,
                    const std::string &Prefix);
  const Environment *enrich(const Environment &Has, const Environment &Wants,
                            const std::string &Prefix);
  bool areEqual(const Scheme &Left, const Scheme &Right);
  void matchType(const std::string &Prefix, Symbol Name, const TypeEntry &Has,
                 const TypeEntry &Wants);
  ValueEntry matchValue(const std::string &Prefix, Symbol Name,
                        const ValueEntry &Has, const ValueEntry &Wants);
  const core::Variable *declareInstance(Symbol Name,
                                        ArrayRef<Type *> TypeVariables,
                                        const core::Expression *Value);

  template <typename Entry>
  const Entry *find(const Bindings<Entry> &Has, StringRef Sort,
                    const std::string &Prefix, Symbol Name,
                    const Location *Specified);
  template <typename Entry>
  Diagnostic &reportDifference(const std::string &Prefix, Symbol Name,
                               const Entry &Has, const Entry &Wants,
                               const Twine &Why);

  Checker &Context;
  TypeStore &Types;
  const Environment &Actual;
  const Signature &Wanted;
  SourceRange Range;
  StringRef Subject;
  llvm::DenseSet<const TypeName *> Unrealised;
  /// To the structure's own types, and to those that the result shows.
  Realiser Concrete;
  Realiser Abstract;
  Realiser *Shown = &Concrete;
  core::Application *Call = nullptr;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_MATCHER_H
