// Splits the languages of the texts into tokens. The symbols that the texts
// print arrive in their ASCII forms.

#ifndef LOCKSTEP_FRONTEND_SCANNER_H
#define LOCKSTEP_FRONTEND_SCANNER_H

#include "lockstep/Support/Diagnostics.h"

namespace lockstep {

enum class TokenKind { Name, Number, Keyword, Symbol, End };

struct Token {
  TokenKind Kind;
  std::string Text; ///< In ASCII, whatever the source has.
  SourceRange Range;

  /// True for the keyword or symbol \p Spelling.
  bool is(StringRef Spelling) const {
    return (Kind == TokenKind::Keyword || Kind == TokenKind::Symbol) &&
           Text == Spelling;
  }
};

/// Another way to write a keyword or a symbol.
struct Alias {
  StringRef Written;
  StringRef Meant;
};

struct Lexicon {
  ArrayRef<StringRef> Keywords;
  ArrayRef<StringRef> Symbols;
  /// For words, and for printed symbols whose meaning varies, such as `λ` and
  /// `¬`. Relations, arrows and arithmetic signs need no entry.
  ArrayRef<Alias> Aliases;
};

/// The tokens of \p File, and then one End. Reports and skips what is no token.
/// A name is a letter or `_`, and then letters, digits, `_` and primes.
std::vector<Token> scan(const SourceFile &File, const Lexicon &Words,
                        Diagnostics &Report);

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_SCANNER_H
