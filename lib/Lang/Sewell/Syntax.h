// The syntax tree of L3, which includes L2 and L1.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_SYNTAX_H
#define LOCKSTEP_LIB_LANG_SEWELL_SYNTAX_H

#include "Dialect.h"
#include "Type.h"

#include "lockstep/Support/Execution.h"
#include "lockstep/Support/Operator.h"

namespace lockstep::sewell {

/// Each comment shows the Parts e0, e1, ... and the Binders x0, x1.
enum class Form : uint8_t {
  Int,
  Bool,
  Skip,
  Variable,
  Location,
  Operation, ///< e0 op e1
  Logical,   ///< e0 andalso e1, e0 orelse e1
  Not,       ///< not e0
  Negate,    ///< -e0
  If,        ///< if e0 then e1 else e2
  Assign,    ///< e0 := e1
  Deref,     ///< !e0
  Ref,       ///< ref e0
  Sequence,  ///< e0; e1
  While,     ///< while e0 do e1
  Fn,        ///< fn x0 => e0
  Apply,     ///< e0 e1
  Let,       ///< let val x0 = e0 in e1 end
  LetRec,    ///< let val rec x0 = e0 in e1 end, where e0 is a Fn
  Pair,      ///< (e0, e1)
  First,     ///< #1 e0
  Second,    ///< #2 e0
  Inl,       ///< inl e0 : T
  Inr,       ///< inr e0 : T
  Case,      ///< case e0 of inl x0 => e1 | inr x1 => e2
  Record,    ///< {p = e0, q = e1, ...}
  Field,     ///< #p e0
  Nil,       ///< []
  Cons,      ///< e0 :: e1
  ListCase,  ///< case e0 of [] => e1 | x0 :: x1 => e2
  Ascribe,   ///< e0 : T
  Thunk,     ///< A shared argument of call-by-need, in the oracle.
  Error,     ///< What the parser or the scope check has reported.
};

struct Binder {
  StringRef Name;
  SourceRange Range;
  Type *Annotation = nullptr;
  /// How many variables are in scope around it: its De Bruijn level.
  unsigned Depth = 0;
  const Binder *Outer = nullptr; ///< The innermost of those.
  Type *Ty = nullptr;            ///< Set by the checker.
};

struct Expr {
  Form Kind;
  SourceRange Range;
  SourceRange Extent; ///< Range, and any parentheses around it.
  SmallVector<Expr *, 2> Parts;
  SmallVector<Binder *, 2> Binders;

  Integer Number;
  bool Truth = false;
  Operator Op = Operator::Add;
  StringRef Name;                 ///< Of a variable, a location or a field.
  const Labels *Fields = nullptr; ///< Of a record.
  Type *Annotation = nullptr;     ///< The T above. An injection may have none.

  const Binder *Scope = nullptr;  ///< The innermost variable in scope.
  const Binder *Target = nullptr; ///< What binds a variable.
  unsigned Slot = 0;              ///< A location's index in Tree::Locations.
  Type *Ty = nullptr;             ///< Set by the checker.

  bool is(Form Other) const { return Kind == Other; }
  const Expr &operator[](size_t Index) const { return *Parts[Index]; }
  /// This phrase without the annotations around it.
  const Expr &bare() const {
    return is(Form::Ascribe) ? Parts[0]->bare() : *this;
  }
  /// The variables that this phrase binds in one of its parts.
  ArrayRef<Binder *> bindersOver(size_t Part) const;
};

/// Owns phrases and binders.
class ExprArena {
public:
  Expr *make(Form Kind, SourceRange Range, ArrayRef<Expr *> Parts = {},
             ArrayRef<Binder *> Binders = {});
  Binder *copy(const Binder &Original) {
    return &AllBinders.emplace_back(Original);
  }
  const std::deque<Binder> &binders() const { return AllBinders; }

private:
  std::deque<Expr> Exprs;
  std::deque<Binder> AllBinders;
};

struct NamedLocation {
  StringRef Name;
  /// It is used as a value somewhere, and not only read or assigned.
  bool Escapes = false;
};

/// A whole program.
struct Tree {
  const SourceFile *File = nullptr;
  Dialect Choices;
  Expr *Root = nullptr;
  NamedIntegers Defaults; ///< From the store line.
  /// Those of the program and of its store line, sorted by name.
  std::vector<NamedLocation> Locations;
  ExprArena Exprs;
  TypeArena Types;

  std::vector<Input> inputs() const;
};

/// Prints \p Phrase on one line, with the parentheses that parsing it needs.
raw_ostream &operator<<(raw_ostream &Out, const Expr &Phrase);
/// The same, with the part \p Redex marked.
void print(raw_ostream &Out, const Expr &Phrase, const Expr *Redex);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_SYNTAX_H
