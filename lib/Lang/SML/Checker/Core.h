// The elaborated program: what the oracle runs and what is lowered.
//
// Names are resolved, so structures and signatures have done their work and are
// gone, as are the derived forms. Patterns, polymorphism and functors remain.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_CORE_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_CORE_H

#include "Checker/Type.h"
#include "Syntax/Syntax.h"

namespace lockstep::sml::core {

struct Declaration;
struct Expression;

using Declarations = std::vector<const Declaration *>;

/// A value or an exception name. Each call of a function, each application of a
/// functor, and the program itself, has a frame with a slot for each variable.
struct Variable {
  Symbol Name;
  unsigned Depth; ///< How many frames enclose its own.
  unsigned Slot;
  /// Holds a curried function's argument until the one match that uses it.
  bool IsArgument = false;
};

enum class Operation {
#define PRIMITIVE(Name, Text, Overloaded) Name,
#include "Checker/Primitives.def"
};

struct Primitive {
  Operation Op = Operation::Add;
  unsigned Number = 0; ///< Among the real functions, or among the services.
};

/// Its type says which member holds it.
struct Constant {
  const syntax::Constant *Source;
  Type *Ty;
  Location Where;
  double Real = 0;
};

struct Pattern {
  enum class Form {
    Wildcard,
    Variable, ///< With a part, if it is layered.
    Constant,
    Record, ///< Its labels are sorted, and may be fewer than the value's.
    Constructor,
    Exception,
    Reference,
  };

  Form Kind;
  bool IsRefutable = false;
  std::vector<const Pattern *> Parts;
  ArrayRef<Symbol> Labels;
  bool IsFlexible = false;
  const Variable *Binder = nullptr; ///< Also the name of an exception.
  const Constructor *Which = nullptr;
  const Constant *Literal = nullptr;
  Type *Carried = nullptr; ///< By a constructor or an exception.
};

struct Rule {
  const Pattern *Left;
  const Expression *Right;
};

struct Expression {
  enum class Form {
    Constant,
    Variable,
    Primitive,
    Constructor,
    Exception,
    Record,
    List,
    Select, ///< Takes the field Labels[0].
    Fn,
    Apply,
    Let,
    If,
    Case,
    Raise,
    Handle,
  };

  Form Kind;
  Type *Ty;
  Location Where;
  /// In the order of evaluation.
  SmallVector<const Expression *, 2> Parts;
  /// Whether it is non-expansive.
  bool IsValue = false;
  /// Of a call from the program to a first-order function of the Basis. What
  /// such a call raises counts as raised here.
  bool CallsLibrary = false;
  unsigned FrameSize = 0;

  std::vector<Rule> Rules;
  Declarations Locals;
  /// Of a record: its sorted labels, and the position there of each part. A
  /// tuple has no Positions.
  ArrayRef<Symbol> Labels;
  ArrayRef<unsigned> Positions;
  const Variable *Binder = nullptr;
  ArrayRef<Type *> TypeArguments;
  const Constructor *Which = nullptr;
  const Constant *Literal = nullptr;
  Primitive Operator;

  size_t positionOf(size_t Part) const {
    return Positions.empty() ? Part : Positions[Part];
  }
};

struct Functor {
  Declarations Body;
  unsigned FrameSize = 0;
};

/// Pairs of what is inside a functor and what stands for it outside.
struct Application {
  const Functor *Applied;
  std::vector<std::pair<const Variable *, const Variable *>> Arguments;
  std::vector<std::pair<const Variable *, const Variable *>> Results;
  std::vector<std::pair<const TypeName *, Scheme>> TypeArguments;
  std::vector<std::pair<const TypeName *, const TypeName *>> ResultTypes;
};

struct Declaration {
  enum class Form { Value, Recursive, Exception, Types, Application };

  Form Kind;
  Location Where;
  /// Of the Basis, outside any function. It has no effect that a program which
  /// never uses it could see.
  bool IsLibrary = false;
  std::vector<const Variable *> Binders;
  /// Each use of a binder supplies types for these.
  ArrayRef<Type *> TypeVariables;
  const Pattern *Left = nullptr;
  /// One; or in a recursive declaration, a Fn for each binder.
  SmallVector<const Expression *, 1> Values;
  Type *Carried = nullptr;
  std::vector<const TypeName *> Names;
  const Application *Instance = nullptr;
};

/// The exceptions that the language itself raises.
enum class Fault { Bind, Match, Overflow, Div, Subscript };
inline constexpr StringRef FaultNames[] = {"Bind", "Match", "Overflow", "Div",
                                           "Subscript"};

struct Program {
  Declarations Body;
  unsigned FrameSize = 0;
  std::vector<const Variable *> Faults; ///< By Fault.
  const TypeName *DefaultInt = nullptr;
  size_t SourceBytes = 0; ///< Without the Basis.

  syntax::Arena<Variable, Constant, Pattern, Expression, Functor, Application,
                Declaration>
      Nodes;
};

} // namespace lockstep::sml::core

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_CORE_H
