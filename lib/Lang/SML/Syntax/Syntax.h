// Standard ML as it is written: the Core and the Modules, with their derived
// forms. Infix operators have been resolved.

#ifndef LOCKSTEP_LIB_LANG_SML_SYNTAX_SYNTAX_H
#define LOCKSTEP_LIB_LANG_SML_SYNTAX_SYNTAX_H

#include "Syntax/Symbol.h"
#include "lockstep/Support/Integer.h"
#include "lockstep/Support/SourceFile.h"

#include <deque>
#include <tuple>

namespace lockstep::sml::syntax {

struct Declaration;
struct Expression;
struct Signature;
struct Structure;

using Declarations = std::vector<const Declaration *>;

struct Name {
  Symbol Id = nullptr;
  SourceRange Range;
};

struct LongName : Name {
  SmallVector<Symbol, 0> Qualifiers;
  bool HasOp = false;

  /// With its dots.
  std::string spelling() const;
};

struct Constant {
  enum class Form { Integer, Word, Real, Character, String };

  Form Kind = Form::Integer;
  Integer Number;   ///< Of an integer, a word or a character.
  std::string Text; ///< A string's bytes, or a real as it is written.
};

struct Type {
  enum class Form { Variable, Record, Tuple, Constructed, Function };

  Form Kind;
  SourceRange Range;
  LongName Head;
  std::vector<Name> Labels;
  std::vector<const Type *> Parts;
};

struct Pattern {
  enum class Form {
    Wildcard,
    Constant,
    Identifier,
    Record,
    Tuple,
    List,
    // The rest are not atomic.
    Apply,
    Infix,
    Typed,
    Layered, ///< Head, with any Annotation, `as` the one part.
  };

  Form Kind;
  SourceRange Range;
  LongName Head;
  std::vector<const Pattern *> Parts;
  std::vector<Name> Labels;
  const Type *Annotation = nullptr;
  const Constant *Literal = nullptr;
  bool IsFlexible = false;
  unsigned Parentheses = 0;
};

/// A rule of a match, a clause of a function, or the binding of a `val`.
struct Rule {
  SmallVector<const Pattern *, 1> Patterns;
  const Type *Result = nullptr;
  const Expression *Body = nullptr;
  SourceRange Range;
};

struct Expression {
  enum class Form {
    Constant,
    Identifier,
    Record,
    Selector,
    Tuple,
    List,
    Sequence,
    Let,
    // The rest are not atomic.
    Apply,
    Infix,
    Typed,
    AndAlso,
    OrElse,
    Handle,
    Raise,
    If,
    While,
    Case,
    Fn,
  };

  Form Kind;
  SourceRange Range;
  LongName Head;
  std::vector<const Expression *> Parts;
  std::vector<Name> Labels;
  std::vector<Rule> Rules;
  Declarations Locals;
  const Type *Annotation = nullptr;
  const Constant *Literal = nullptr;
};

struct FunctionBinding {
  LongName Head;
  std::vector<Rule> Clauses;
};

/// A constructor, an exception or the specification of a value.
struct TypedName {
  LongName Head;
  const Type *Annotation = nullptr;
  LongName Original; ///< Of `exception E = Original`.
};

struct TypeBinding {
  std::vector<Name> Parameters;
  LongName Head;
  const Type *Body = nullptr;
  std::vector<TypedName> Constructors;
};

/// Of a structure, a signature or a functor; or a structure's specification.
struct ModuleBinding {
  Name Head;
  const Structure *Body = nullptr;
  const Signature *Interface = nullptr; ///< A functor's is of its parameter.
  Name Parameter; ///< Has no Id where a functor lists specifications instead.
};

struct Fixity {
  enum class Form { Nonfix, Left, Right };

  Form Kind = Form::Nonfix;
  unsigned Precedence = 0;
};

/// Also a specification, since most kinds of those mirror a declaration.
struct Declaration {
  enum class Form {
    Val,
    Fun,
    Type,
    Datatype,
    Replication, ///< `datatype Names[0] = datatype Names[1]`
    Abstype,
    Exception,
    Local,
    Open,
    Fixity,
    Structure,
    Signature,
    Functor,
    Semicolon, ///< The end of a top-level declaration.
    // Only in signatures.
    ValSpecification,
    Eqtype,
    Include,
    Sharing,
    TypeSharing,
  };

  Form Kind;
  SourceRange Range;

  std::vector<Name> TypeVariables;
  /// The type variables that occur in no smaller value declaration.
  std::vector<Name> Unguarded;
  std::vector<Rule> Values;
  size_t FirstRecursive = SIZE_MAX; ///< Among the Values.
  std::vector<FunctionBinding> Functions;

  std::vector<TypeBinding> Datatypes;
  std::vector<TypeBinding> Types; ///< Also those after `withtype`.
  std::vector<TypedName> Entries;
  std::vector<ModuleBinding> Modules;
  std::vector<LongName> Names;
  Declarations Hidden; ///< Of `local`.
  Declarations Body;   ///< Of `local` and `abstype`.
  Fixity Status;
};

struct Structure {
  enum class Form { Struct, Identifier, Transparent, Opaque, Apply, Let };

  Form Kind;
  SourceRange Range;
  LongName Head;
  Declarations Members;
  const Structure *Inner = nullptr;
  const Signature *Interface = nullptr;
};

struct Signature {
  enum class Form { Sig, Identifier, Where };

  Form Kind;
  SourceRange Range;
  Name Head;
  Declarations Specifications;
  const Signature *Inner = nullptr;
  TypeBinding Realisation;
};

/// Owns nodes side by side, so that destroying a deep tree does not recurse.
template <typename... Nodes> class Arena {
public:
  template <typename Node> Node *add(Node Fresh) {
    return &std::get<std::deque<Node>>(Storage).emplace_back(std::move(Fresh));
  }

private:
  std::tuple<std::deque<Nodes>...> Storage;
};

using Tree = Arena<Constant, Type, Pattern, Expression, Declaration, Structure,
                   Signature>;

/// Prints text that parses to the same tree, a declaration a line.
void print(raw_ostream &Out, const Declarations &Program);

raw_ostream &operator<<(raw_ostream &Out, const Constant &Literal);

} // namespace lockstep::sml::syntax

#endif // LOCKSTEP_LIB_LANG_SML_SYNTAX_SYNTAX_H
