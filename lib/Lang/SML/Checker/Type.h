// The static objects of the Core: type names, types and schemes.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_TYPE_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_TYPE_H

#include "Syntax/Symbol.h"
#include "lockstep/Support/SourceFile.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

#include <deque>
#include <optional>

namespace lockstep::sml {

struct Type;

struct Location {
  const SourceFile *File = nullptr;
  SourceRange Range;
};

/// A type scheme, or a type function.
struct Scheme {
  ArrayRef<Type *> Variables;
  Type *Body = nullptr;
};

/// The types that no declaration could define, or that the back end knows.
enum class Builtin {
  None,
  Int, ///< Of no bits when it is unbounded.
  Word,
  Real,
  Char,
  String,
  Bool,
  Exception,
  Reference,
  Array,
  Vector,
};

enum class Equality { Never, IfArgumentsDo, Always };

struct Constructor {
  Symbol Name;
  Type *Argument = nullptr;
  struct TypeName *Owner = nullptr;
};

struct TypeName {
  std::string Spelling;
  unsigned Arity = 0;
  Equality Admits = Equality::Never;
  Location Where;
  Builtin Kind = Builtin::None;
  unsigned Bits = 0;
  /// Names are numbered in the order of their making.
  unsigned Birth = 0;

  /// Of a datatype. The constructors' arguments mention the parameters.
  ArrayRef<Type *> Parameters;
  std::vector<Constructor> Constructors;

  /// Whether a signature specifies it as a datatype.
  bool HasConstructorsSpecified = false;
  /// What `where type` or `sharing` has made it equal to.
  std::optional<Scheme> Definition;
  /// What an opaque signature hides.
  std::optional<Scheme> Representation;
};

/// The overloading classes, as a set.
enum Class : uint8_t {
  IntClass = 1 << 0,
  RealClass = 1 << 1,
  WordClass = 1 << 2,
  TextClass = 1 << 3,
};

/// The labels of a flexible record. Its instances may differ in the types of
/// their fields, but they share this.
struct Spine {
  Spine *Merged = nullptr;
  std::optional<ArrayRef<Symbol>> Labels;

  Spine *root();
};

struct Type {
  enum class Form : uint8_t {
    Variable,
    Constructed,
    Record,
    Function,
    Error, ///< Equals every type, so that one mistake gives one message.
  };

  Form Kind;
  /// Of a variable that stands for one of several built-in types.
  uint8_t Classes = 0;
  /// Of a variable that must admit equality.
  bool HasEquality = false;
  /// Known to hold no variable.
  bool IsGround = false;
  /// A variable can be generalised in declarations of a lower level.
  unsigned Level = 0;
  /// A variable may mention only names born before this. A ground type does.
  unsigned Horizon = 0;
  unsigned Visit = 0; ///< The last walk that came here.

  Type *Solution = nullptr;
  TypeName *Name = nullptr;
  /// Set for a variable that the program names, which equals no other type.
  Symbol Rigid = nullptr;
  /// Set for a variable that is a record with at least these Labels and Parts.
  Spine *Fields = nullptr;
  ArrayRef<Symbol> Labels;
  ArrayRef<Type *> Parts;

  bool is(Form Other) const { return Kind == Other; }
  bool is(Builtin Other) const { return Name && Name->Kind == Other; }
  /// Follows solved variables. Outside signatures, that is all of `head`.
  Type *solved();
};

/// Makes and owns types.
class TypeStore {
public:
  Type *variable(unsigned Level);
  Type *constructed(TypeName *Name, ArrayRef<Type *> Arguments = {});
  /// \p Labels are sorted.
  Type *record(ArrayRef<Symbol> Labels, ArrayRef<Type *> Fields);
  Type *tuple(ArrayRef<Type *> Fields);
  Type *function(Type *Argument, Type *Result);
  Type *error() { return &ErrorType; }
  /// A variable with the constraints of \p Model, but for those on its parts.
  Type *variableLike(const Type &Model, unsigned Level);
  Type *withParts(const Type &Model, ArrayRef<Type *> Parts);

  TypeName *name(TypeName Fresh);
  /// The Birth of the next name.
  unsigned now() const { return Names.size(); }
  /// The type function that is \p Name itself.
  Scheme functionOf(TypeName *Name);
  /// The name that \p Function is, or null.
  TypeName *nameOf(const Scheme &Function);

  /// Looks through solved variables and defined names.
  Type *head(Type *Ty);
  Type *apply(const Scheme &Function, ArrayRef<Type *> Arguments);
  /// Takes it that the \p Parameters do.
  bool admitsEquality(Type *Ty, ArrayRef<Type *> Parameters);

  ArrayRef<Symbol> tupleLabels(size_t Count);
  Spine *spine() { return new (Memory) Spine(); }
  template <typename Item> ArrayRef<Item> keep(ArrayRef<Item> Items) {
    return Items.copy(Memory);
  }
  /// A number that no type's Visit has yet.
  unsigned startWalk() { return ++Walks; }

  /// Types can grow exponentially with the program, so their number is bounded.
  size_t MostTypes = 6'000'000;
  /// Counts as much memory as \p Parts of types take toward the bound.
  void charge(size_t Parts);
  /// For a repl, which goes on after the bound has been reached.
  void startCountAgain() {
    Count = 0;
    IsExhausted = false;
  }
  /// Once set, copies are cut short with the error type.
  bool IsExhausted = false;

private:
  Type *add(const Type &Fresh);
  bool admitsEquality(Type *Ty, unsigned Walk);

  llvm::BumpPtrAllocator Memory;
  std::deque<TypeName> Names;
  ArrayRef<Symbol> TupleLabels;
  Type ErrorType = {Type::Form::Error};
  size_t Count = 0;
  unsigned Walks = 0;
};

/// Replaces variables and names in types. What is shared stays shared.
class TypeCopier {
public:
  /// Gives the type function for a name, or nothing to leave it.
  using NameMap = function_ref<std::optional<Scheme>(TypeName *)>;

  explicit TypeCopier(TypeStore &Types, NameMap Realise = nullptr)
      : Types(Types), Realise(Realise) {}

  void replace(Type *Variable, Type *With) { Copies[Variable] = With; }
  /// Replaces each of \p Variables with a fresh one like it, and returns those.
  ArrayRef<Type *> refresh(ArrayRef<Type *> Variables, unsigned Level);
  Type *copy(Type *Ty);

private:
  SmallVector<Type *, 4> copy(ArrayRef<Type *> Parts);

  TypeStore &Types;
  NameMap Realise;
  llvm::SmallDenseMap<Type *, Type *, 16> Copies;
  unsigned Depth = 0;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_TYPE_H
