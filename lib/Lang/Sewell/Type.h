// The types of L3. They form a graph that shares structure, so a walk that
// forgets where it has been may take exponential time.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_TYPE_H
#define LOCKSTEP_LIB_LANG_SEWELL_TYPE_H

#include "lockstep/Support/SourceFile.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/StringSaver.h"

#include <deque>
#include <optional>

namespace lockstep::sewell {

/// The labels of a record or of its type, in the order written.
class Labels {
public:
  explicit Labels(ArrayRef<StringRef> Written);

  ArrayRef<StringRef> names() const { return Names; }
  /// The positions of the labels, in alphabetical order.
  ArrayRef<unsigned> sorted() const { return Sorted; }
  /// Where \p Name would come in alphabetical order.
  unsigned rank(StringRef Name) const;
  std::optional<unsigned> find(StringRef Name) const;

private:
  std::vector<StringRef> Names;
  std::vector<unsigned> Sorted;
};

enum class TypeKind {
  Int,
  Bool,
  Unit,
  Top,
  Function, ///< Its parts are the argument and the result.
  Product,
  Sum,
  Record,
  Ref,
  List,
  Variable,
  Error, ///< Of a phrase that has been reported. It agrees with every type.
};

struct Type {
  TypeKind Kind;
  /// The annotation, value or use that gave rise to this type.
  SourceRange Origin;
  SmallVector<Type *, 2> Parts;
  const Labels *Fields = nullptr; ///< Of a record.
  StringRef Name;                 ///< Of a variable that the user wrote.
  Type *Solution = nullptr;       ///< Of a variable that has been solved.
  bool IsGround = false;          ///< Known to hold no unsolved variable.

  bool is(TypeKind Other) const { return Kind == Other; }
  /// This type, or what it stands for if it is a solved variable.
  Type *resolved();
  Type *part(size_t Index) const { return Parts[Index]->resolved(); }
  /// As part, but a record's are in the alphabetical order of their labels.
  Type *laidOut(size_t Index) const {
    return part(Fields ? Fields->sorted()[Index] : Index);
  }
  /// The type of a record's field, or null if it has none by that name.
  Type *field(StringRef Label) const;
  /// True if the two differ at most in their parts.
  bool hasConstructorOf(const Type &Other) const;
};

using TypePair = std::pair<Type *, Type *>;

/// Owns types, labels and names.
class TypeArena {
public:
  Type *make(TypeKind Kind, SourceRange Origin, ArrayRef<Type *> Parts = {},
             const Labels *Fields = nullptr);
  const Labels *labels(ArrayRef<StringRef> Names) {
    return &AllLabels.emplace_back(Names);
  }
  StringRef save(StringRef Name) { return Name.copy(Names); }

  /// What unification has found so far, to go back to.
  using Solutions = std::vector<std::pair<Type *, bool>>;
  Solutions solutions() const;
  void restore(const Solutions &Earlier);

private:
  std::deque<Type> Types;
  std::deque<Labels> AllLabels;
  llvm::BumpPtrAllocator Names;
};

/// Prints types in source syntax. One printer gives a variable one name.
class TypePrinter {
public:
  enum class Naming {
    Alphabetical, ///< 'a, 'b and so on, in order of appearance.
    Given,        ///< The names that the user gave them.
    AsWritten,    ///< The same, and not replaced by their solutions.
  };
  /// How many constructors of one type are printed before the rest is `...`.
  static constexpr size_t Brief = 60;
  static constexpr size_t Complete = 4'000'000;

  explicit TypePrinter(Naming Variables, size_t Limit = Complete)
      : Variables(Variables), Limit(Limit) {}

  std::string operator()(Type *Ty);

private:
  enum class Binding { Arrow, Sum, Product, Postfix };

  void print(Type *Ty, Binding Loosest);
  void printInfix(Type *Ty, Binding Loosest, Binding Own, StringRef Symbol);
  void printRecord(Type *Ty);
  void printVariable(Type *Ty);

  Naming Variables;
  size_t Limit;
  size_t Printed = 0;
  std::string Text;
  llvm::DenseMap<Type *, unsigned> Numbers;
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_TYPE_H
