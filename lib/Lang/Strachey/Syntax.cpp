// Prints Scott and Strachey's language in its source syntax.

#include "Syntax.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::strachey {

namespace {
struct Spellings {
  StringRef Letter;
  StringRef Noun;
  StringRef Placeholder;
};
} // namespace

static const Spellings &spellings(Kind Summand) {
  static constexpr Spellings Table[] = {{"T", "a truth value", ""},
                                        {"N", "a number", ""},
                                        {"L", "a location", "<loc>"},
                                        {"C", "a command", "<cmd>"},
                                        {"P", "a procedure", "<proc>"}};
  return Table[static_cast<size_t>(Summand)];
}

StringRef letter(Kind Summand) { return spellings(Summand).Letter; }

StringRef placeholder(Kind Summand) { return spellings(Summand).Placeholder; }

std::optional<Kind> summandNamed(StringRef Letter) {
  for (Kind Summand : AllKinds)
    if (letter(Summand) == Letter)
      return Summand;
  return std::nullopt;
}

std::string wrongSummandMessage(Kind Wanted) {
  return ("the value of this expression is not " + spellings(Wanted).Noun)
      .str();
}

std::string wrongUseMessage(const Phrase &Identifier) {
  const std::string &Name = Identifier.name();
  if (Identifier.namesCommand())
    return "'" + Name + "' names a command; its value is written ':" + Name +
           "'";
  return "'" + Name +
         "' names a value; a command that is a value is run by '!'";
}

static Precedence precedence(const Phrase &P) {
  switch (P.Shape) {
  case Form::Sequence:
  case Form::ResultIs:
    return Precedence::Sequence;
  case Form::Conditional:
  case Form::Assign:
    return Precedence::Assign;
  case Form::Binary:
    return precedence(P.Op);
  case Form::Apply:
  case Form::Do:
  case Form::Test:
    return Precedence::Apply;
  // A bare minus sign after a procedure would subtract.
  case Form::Numeral:
    return P.Number.isNegative() ? Precedence::Apply : Precedence::Atom;
  default:
    return Precedence::Prefix;
  }
}

namespace {
/// Where a phrase stands.
struct Context {
  Precedence Loosest; ///< Of what may stand here without parentheses.
  bool IsFollowed;    ///< By something that the body of a `\` would take in.
};
} // namespace

static void print(raw_ostream &Out, const Phrase &P, Context Around);

static void printRecursion(raw_ostream &Out, const Phrase &P) {
  Out << "rec " << llvm::join(P.Names, ", ") << " : ";
  llvm::ListSeparator Comma;
  for (const Phrase *Body : P.Parts)
    Out << Comma << *Body;
  Out << " end";
}

static void printBare(raw_ostream &Out, const Phrase &P, bool IsFollowed) {
  auto Left = [&](Precedence Level) -> raw_ostream & {
    print(Out, P[0], {Level, /*IsFollowed=*/true});
    return Out;
  };
  auto Last = [&](raw_ostream &After, Precedence Level) {
    print(After, *P.Parts.back(), {Level, IsFollowed});
  };
  switch (P.Shape) {
  case Form::Identifier:
    Out << P.name();
    return;
  case Form::Conditional:
    return Last(Left(Precedence::Compare) << " -> " << P[1] << ", ",
                Precedence::Assign);
  case Form::Dummy:
    Out << "dummy";
    return;
  case Form::Sequence:
    return Last(Left(Precedence::Assign) << "; ", Precedence::Sequence);
  case Form::Recursion:
    return printRecursion(Out, P);
  case Form::Do:
    Left(Precedence::Apply) << '!';
    return;
  case Form::Assign:
    return Last(Left(Precedence::Compare) << " := ", Precedence::Assign);
  case Form::Truth:
    Out << (P.Truth ? "true" : "false");
    return;
  case Form::Numeral:
    Out << P.Number;
    return;
  case Form::Binary:
    return Last(Left(precedence(P.Op)) << ' ' << spelling(P.Op) << ' ',
                tighterThan(precedence(P.Op)));
  case Form::Test:
    Left(Precedence::Apply) << ':' << letter(P.Summand);
    return;
  case Form::Reference:
    return Last(Out << "ref ", Precedence::Prefix);
  case Form::Dereference:
    return Last(Out << "deref ", Precedence::Prefix);
  case Form::Quote: {
    // After a procedure, a bare `:N` would be a test.
    bool LooksLikeTest =
        P[0].Shape == Form::Identifier && summandNamed(P[0].name());
    return Last(Out << ':',
                LooksLikeTest ? Precedence::Atom : Precedence::Prefix);
  }
  case Form::Lambda:
    return Last(Out << '\\' << P.name() << ". ", Precedence::Sequence);
  case Form::Apply:
    return Last(Left(Precedence::Apply) << ' ', Precedence::Prefix);
  case Form::ResultIs:
    return Last(Left(Precedence::Sequence) << " resultis ",
                Precedence::Sequence);
  }
}

static void print(raw_ostream &Out, const Phrase &P, Context Around) {
  bool IsLoose = P.Shape == Form::Lambda ? Around.IsFollowed
                                         : precedence(P) < Around.Loosest;
  ParenthesesIf Loose(IsLoose, Out);
  printBare(Out, P, Around.IsFollowed && !IsLoose);
}

raw_ostream &operator<<(raw_ostream &Out, const Phrase &P) {
  print(Out, P, {Precedence::Sequence, /*IsFollowed=*/false});
  return Out;
}

} // namespace lockstep::strachey
