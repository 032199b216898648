// Writes types as a program would.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_TYPEPRINTER_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_TYPEPRINTER_H

#include "Checker/Environment.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::sml {

/// A variable has the same name in all the types that one printer writes.
class TypePrinter {
public:
  explicit TypePrinter(TypeStore &Types) : Types(Types) {}

  /// Leaves the names of the rigid variables in \p Ty to them.
  void reserveNames(Type *Ty);
  /// A very long type is cut short with `...`.
  std::string operator()(Type *Ty);
  /// Marks as `'_a` a variable that the scheme does not bind.
  std::string operator()(const Scheme &General);
  /// What comes before a type's name, such as `('a, 'b) `.
  std::string arguments(ArrayRef<Type *> Parts);

private:
  enum class Context { Anywhere, LeftOfArrow, Operand };

  void reserveNames(Type *Ty, unsigned Walk, size_t &Budget);
  void print(Type *Ty, Context Within);
  void printArguments(ArrayRef<Type *> Parts);
  void printFields(const Type &Record);
  void printVariable(Type *Variable);

  TypeStore &Types;
  std::string Text;
  llvm::DenseMap<const Type *, std::string> Names;
  llvm::StringSet<> Taken;
  std::optional<ArrayRef<Type *>> Bound;
  unsigned NextLetter = 0;
  size_t Depth = 0;
};

/// As a specification: `val x : int`, `exception E of int` and so on.
std::string describe(Symbol Name, const ValueEntry &Entry, TypeStore &Types);
std::string describe(Symbol Name, const TypeEntry &Entry, TypeStore &Types);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_TYPEPRINTER_H
