// Types after specialisation, and how the IR represents them.

#ifndef LOCKSTEP_LIB_LANG_SML_LOWER_MONOTYPE_H
#define LOCKSTEP_LIB_LANG_SML_LOWER_MONOTYPE_H

#include "Checker/Type.h"
#include "lockstep/IR/Type.h"

#include <map>

namespace lockstep::sml {

struct TypeScope;

/// Has no variable and no abstract name. Equal ones have the same address.
struct Monotype {
  enum class Form {
    Int,  ///< Of no bits when it is unbounded.
    Word, ///< Also `char`.
    Real,
    Bool,
    Exception,
    Record,
    Function,
    Reference,
    Array,
    Vector, ///< Also `string`.
    Data,
  };

  Form Kind;
  unsigned Bits = 0;
  std::vector<Monotype *> Parts;
  ArrayRef<Symbol> Labels;
  const TypeName *Name = nullptr;
  /// Where a datatype is declared. It may mention what is in scope there.
  TypeScope *Home = nullptr;
  size_t Height = 0;

  const ir::Type *Lowered = nullptr;
  /// Null for a datatype that is represented by its one constructor's argument.
  ir::Type *Sum = nullptr;
  /// Of the constructors that have been used.
  std::vector<Monotype *> Arguments;

  bool is(Form Other) const { return Kind == Other; }
  bool isUnbounded() const { return is(Form::Int) && Bits == 0; }
};

/// What type variables and names mean in one instance of a polymorphic
/// declaration or of a functor.
struct TypeScope {
  /// A type function, or another name, as Where understands it. A name that is
  /// declared in Where means itself.
  struct Meaning {
    TypeScope *Where;
    const TypeName *Name;
    Scheme Function;
  };

  TypeScope *Outer = nullptr;
  llvm::DenseMap<const TypeName *, Meaning> Names{};
  /// Its variables, and the types that have been resolved here.
  llvm::DenseMap<const Type *, Monotype *> Resolved{};
};

class Monotypes {
public:
  Monotypes(TypeStore &Source, ir::TypeTable &Target)
      : Source(Source), Target(Target) {}

  /// A variable that nothing constrains becomes `unit`.
  Monotype *resolve(Type *Ty, TypeScope &Scope);
  Monotype *basic(Monotype::Form Kind, unsigned Bits = 0) {
    return intern({Kind, Bits});
  }
  const ir::Type *lower(Monotype *Ty);

  /// Whether a function takes an argument of type \p Ty as several, or as none.
  static bool isSpread(const Monotype *Ty);

  unsigned numberOf(const Monotype *Data, Symbol Name);
  /// The type of a constructor's argument, or null. Only now does the sum get
  /// its fields: a datatype that is not regular has endless instances, of which
  /// a program uses few.
  Monotype *argumentOf(Monotype *Data, unsigned Which);
  /// Whether the fields of the constructor are those of its argument.
  bool isFlattened(const Monotype *Data, unsigned Which);

  /// Set when a type is too deep to go on.
  bool IsExhausted = false;

private:
  Monotype *intern(Monotype Fresh);
  Monotype *resolveAfresh(Type *Ty, TypeScope &Scope);
  Monotype *resolveName(const TypeName *Name, ArrayRef<Monotype *> Arguments,
                        TypeScope &Scope);
  Monotype *apply(const Scheme &Function, ArrayRef<Monotype *> Arguments,
                  TypeScope &Scope);
  const ir::Type *lowerAfresh(Monotype *Ty);
  const ir::Type *lowerData(Monotype *Data);

  using Key = std::tuple<Monotype::Form, unsigned, std::vector<Monotype *>,
                         std::vector<Symbol>, const TypeName *, TypeScope *>;

  TypeStore &Source;
  ir::TypeTable &Target;
  std::map<Key, Monotype> Interned;
  std::map<std::tuple<const Type *, TypeScope *, std::vector<Monotype *>>,
           Monotype *>
      Applications;
  llvm::DenseMap<std::pair<const TypeName *, Symbol>, unsigned> Numbers;
  /// The datatypes of one constructor whose arguments are being lowered.
  SmallVector<const TypeName *> Unwrapping;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_LOWER_MONOTYPE_H
