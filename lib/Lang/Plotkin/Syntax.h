// Expressions, commands and declarations. As in the text, the same syntax also
// holds what only configurations contain: environments, locations and closures.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_SYNTAX_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_SYNTAX_H

#include "Type.h"

#include "lockstep/Support/Integer.h"
#include "lockstep/Support/Operator.h"
#include "lockstep/Support/SourceFile.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

namespace lockstep::plotkin {

/// Each comment gives a term's parts, in order. Where the three classes of
/// phrase share a notation, the parser makes a Conditional, a Let, a Nil or a
/// Composition, and the checker sorts them.
enum class TermKind : uint8_t {
  // Expressions.
  Number,
  Truth,
  Identifier,
  Select,      ///< me.Name
  Call,        ///< f(e, ...), also of a procedure or a class
  Negation,    ///< ~e
  Binary,      ///< e0 Op e1
  Conditional, ///< if e0 then e1 else e2
  Let,         ///< let d in e
  Result,      ///< begin c result e end
  Lambda,      ///< \Form. body
  Delay,       ///< An actual e for a name or need formal.

  // Commands.
  Nil,
  Assign,      ///< ve := e
  Composition, ///< c0; c1
  Block,       ///< d; c
  If,          ///< if e then c0, and perhaps else c1
  While,       ///< while e do c
  Repeat,      ///< repeat c until e
  For,         ///< for v := e0, e1 do c
  Times,       ///< do e times c
  Read,        ///< read(ve)
  Write,       ///< write(e)

  // Declarations.
  Empty,        ///< nil
  Simple,       ///< Form = e, ...
  Definition,   ///< Name is a Lambda: a function, a procedure or a class.
  Alias,        ///< Name == ve
  Sequential,   ///< d0; d1
  Simultaneous, ///< d0 and d1
  Private,      ///< private d0 within d1
  Initial,      ///< d initial c end
  Rec,          ///< rec d
  Module,       ///< module Name : Ty = d

  // In configurations only.
  Finished,    ///< What is left of a command that has terminated.
  Error,       ///< What is left after a dynamic error. Name is the message.
  Environment, ///< Its bindings. The first for a name is the one that counts.
  Binding,     ///< Name denotes a value.
  Closure,     ///< \Form. body, with the environment bound into the body
  Suspension,  ///< What a Delay becomes: e, with the environment bound into it
  Location,    ///< Of the free identifier Name, or else allocated.
  Need,        ///< A location that holds a Suspension, and later its value.
  Pending,     ///< Stands for an identifier that a `rec` is defining.
  Force,       ///< A Need, and the expression that is becoming its value.
  Final,       ///< A body, after which Form's result formals are copied out.
};

enum class Mechanism {
  Plain, ///< `x : τ`, which means the same as Const.
  Const,
  Var,
  Name,
  Need,
  Loc,
  Result,
  ValueResult,
};

struct Formal {
  Mechanism By = Mechanism::Plain;
  StringRef Name;
  SourceRange Range;
  /// The τ. The checker supplies it where the program has left it out.
  const Type *Ty = nullptr;
  bool IsTypeWritten = false;
  /// For a formal that is copied out: a name for the actual's location, which
  /// no program can write.
  StringRef Destination;

  bool isCopiedOut() const { return By >= Mechanism::Result; }
  bool takesLocation() const { return By >= Mechanism::Loc; }
  bool isDelayed() const {
    return By == Mechanism::Name || By == Mechanism::Need;
  }
};

struct Term;
using TermRef = llvm::IntrusiveRefCntPtr<Term>;

/// Once checked, a term is changed only by whoever holds its one reference.
struct Term : llvm::RefCountedBase<Term> {
  Term() = default;
  Term(const Term &) = default;
  /// Does not recurse, because nothing bounds the depth of a configuration.
  ~Term();

  bool is(TermKind Other) const { return Kind == Other; }
  bool isConstant() const { return Kind <= TermKind::Truth; }
  Term &part(size_t Index) const { return *Parts[Index]; }

  TermKind Kind = TermKind::Nil;
  /// The value of a Truth.
  bool IsTrue = false;
  /// Of a parallel `or`: the next step is its right operand's.
  bool IsRightsTurn = false;
  Operator Op = Operator::Add;
  SourceRange Range;
  /// Interned: equal names have the same address.
  StringRef Name;
  /// The value of a Number, or which cell of the store this is.
  Integer Number;
  SmallVector<TermRef, 2> Parts;
  llvm::MutableArrayRef<Formal> Form;
  /// Of a Lambda or a Closure, its result; of a Module, its attributes. From
  /// the checker: of an Identifier or a Select, what it denotes; of a Call, a
  /// Conditional or a Delay, its value; of a Rec, its recursive identifiers.
  const Type *Ty = nullptr;

  // The rest is from the checker.

  /// Of a Lambda or a Delay: its free identifiers. Of a Sequential or an
  /// Initial: those of the enclosing Rec's that its first part defines.
  ArrayRef<StringRef> Names;
  /// Of an Identifier or a Select: it stands for its location, not its value.
  bool WantsLocation = false;
  /// Of a Definition: it defines one of the enclosing Rec's identifiers.
  bool IsRecursive = false;
  /// Of what a Rec exports: it only joins Definitions by `and` and `;`, so its
  /// elaboration evaluates nothing.
  bool IsDefinitionGroup = false;
};

inline bool isCommand(const Term &T) {
  return T.Kind >= TermKind::Nil && T.Kind < TermKind::Empty;
}

TermRef makeTerm(TermKind Kind, SourceRange Range,
                 ArrayRef<TermRef> Parts = {});
TermRef makeCopy(const Term &Original);
/// \p Shared itself, if nothing else refers to it, or else a copy.
TermRef unshare(TermRef Shared);
/// `let d in e`, `d; c` or `private d within d1`, as the body's type says.
TermRef makeBlock(const TermRef &Declaration, const TermRef &Body,
                  const Type &Ty);
TermRef makeBinding(StringRef Name, const TermRef &Value);
TermRef makeEnvironment(ArrayRef<TermRef> Bindings = {});
TermRef makeNumber(Integer Value);
TermRef makeTruth(bool Value);
/// 0 or ff: what a variable of a basic type holds when it is given nothing.
TermRef makeDefault(const Type &Ty);

/// Owns what the terms of a program point to.
class Tree {
public:
  StringRef intern(const Twine &Name) { return Strings.save(Name); }
  template <typename T> llvm::MutableArrayRef<T> keep(ArrayRef<T> Items) {
    return Items.copy(Arena);
  }

  TypeTable Types;
  TermRef Root;

private:
  llvm::BumpPtrAllocator Arena;
  llvm::UniqueStringSaver Strings{Arena};
};

/// The bindings of an Environment that count, in the order of their names.
std::map<StringRef, TermRef> visibleBindings(const Term &Environment);

/// The value that an Environment gives \p Name, which it must bind.
const TermRef &valueIn(const Term &Environment, StringRef Name);

struct PrintOptions {
  /// The part to mark.
  const Term *Redex = nullptr;
  /// Closures hold closures, which would take exponential room. The body of one
  /// that lies within this many others prints as `...`.
  unsigned ClosureDepth = 2;
};

/// Prints a term on one line, with the fewest parentheses.
void print(raw_ostream &Out, const Term &Phrase, PrintOptions How = {});

inline raw_ostream &operator<<(raw_ostream &Out, const Term &Phrase) {
  print(Out, Phrase);
  return Out;
}

} // namespace lockstep::plotkin

#endif // LOCKSTEP_LIB_LANG_PLOTKIN_SYNTAX_H
