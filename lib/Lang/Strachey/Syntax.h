// The phrases of Scott and Strachey's language: commands γ and expressions ε.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_SYNTAX_H
#define LOCKSTEP_LIB_LANG_STRACHEY_SYNTAX_H

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Support/Integer.h"
#include "lockstep/Support/Operator.h"
#include "lockstep/Support/SourceFile.h"

namespace lockstep::strachey {

/// The summands of V = T + N + L + C + P.
enum class Kind { Truth, Number, Location, Command, Procedure };

inline constexpr Kind AllKinds[] = {Kind::Truth, Kind::Number, Kind::Location,
                                    Kind::Command, Kind::Procedure};

enum class Form {
  // Commands or expressions, by where they stand.
  Identifier,  ///< ξ
  Conditional, ///< ε0 -> γ1, γ2 and ε0 -> ε1, ε2

  // Commands.
  Dummy,     ///< dummy
  Sequence,  ///< γ0; γ1
  Recursion, ///< rec ξ0, ξ1, ... : γ0, γ1, ... end
  Do,        ///< ε0!
  Assign,    ///< ε0 := ε1

  // Expressions.
  Truth,       ///< true or false
  Numeral,     ///< ν
  Binary,      ///< ε0 = ε1 and ε0 ω ε1
  Test,        ///< ε0:T, and so on for each summand
  Reference,   ///< ref ε0
  Dereference, ///< deref ε0
  Quote,       ///< :γ0
  Lambda,      ///< \ξ. ε0
  Apply,       ///< ε0 ε1
  ResultIs,    ///< γ0 resultis ε1
};

struct Phrase {
  Form Shape;
  SourceRange Range;
  SmallVector<Phrase *, 3> Parts; ///< Numbered as in Form.
  /// An identifier's own name, or those that the phrase binds.
  SmallVector<std::string, 1> Names;
  Integer Number;
  bool Truth = false;
  Operator Op = Operator::Add;
  Kind Summand = Kind::Truth;

  // The checker sets the rest.
  /// Of an identifier: the `rec` or `\` that binds it, or null if it is free.
  const Phrase *Binder = nullptr;
  unsigned Position = 0; ///< Of an identifier, among its binder's names.
  unsigned Depth = 0;    ///< Of a binder: how many others enclose it.

  const Phrase &operator[](size_t Index) const { return *Parts[Index]; }
  const std::string &name() const { return Names.front(); }
  /// Of an identifier: whether it denotes a member of C, and not of V.
  bool namesCommand() const {
    return Binder && Binder->Shape == Form::Recursion;
  }
};

using Tree = SyntaxTree<Phrase>;

/// T, N, L, C or P.
StringRef letter(Kind Summand);
std::optional<Kind> summandNamed(StringRef Letter);
/// How a location, a command or a procedure prints.
StringRef placeholder(Kind Summand);

/// Prints source syntax on one line, with the fewest parentheses.
raw_ostream &operator<<(raw_ostream &Out, const Phrase &P);

// The words of the dynamic errors.
std::string wrongSummandMessage(Kind Wanted);
/// For an identifier that names a command but stands for a value, or the
/// reverse.
std::string wrongUseMessage(const Phrase &Identifier);
inline constexpr StringRef IncomparableMessage =
    "equality needs two truth values, two numbers or two locations";

} // namespace lockstep::strachey

#endif
