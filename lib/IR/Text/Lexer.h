// The tokens of the IR's text, with one of lookahead. After the first error it
// gives only the end of the file, so that a parser unwinds by itself.

#ifndef LOCKSTEP_LIB_IR_TEXT_LEXER_H
#define LOCKSTEP_LIB_IR_TEXT_LEXER_H

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::ir {

enum class Lexeme {
  Word,
  Number,
  String,
  Local,        ///< `%name`
  TopLevel,     ///< `@name`
  Abbreviation, ///< `#name`
  Symbol,
  LineEnd, ///< With any blank lines and comments that follow.
  End,
};

class Lexer {
public:
  struct Token {
    Lexeme Kind = Lexeme::End;
    StringRef Text;
    SourceRange Range;
  };

  Lexer(const SourceFile &File, Diagnostics &Report);

  const Token &peek() const { return Next; }
  bool at(Lexeme Kind) const { return Next.Kind == Kind; }
  /// True at this word or symbol.
  bool at(StringRef Text) const { return Next.Text == Text; }
  Token advance();
  bool accept(StringRef Text);
  void expect(StringRef Text);
  Token expect(Lexeme Kind, const Twine &What);
  void expectLineEnd();
  /// Reads `Open (item (',' item)*)? Close`.
  void expectList(StringRef Open, StringRef Close, function_ref<void()> Item);

  unsigned expectUnsigned(const Twine &What);
  std::string expectString();
  /// A word, or any text as a string.
  std::string expectWord(const Twine &What);

  /// From the start of \p First to the end of the last token consumed.
  SourceRange since(SourceRange First) const {
    return {First.Begin, std::max(First.Begin, ConsumedEnd)};
  }

  bool failed() const { return Failed; }
  void error(SourceRange Range, const Twine &Message);
  /// Reports "expected What, found ..." at the next token.
  void expected(const Twine &What);
  /// Reports a limit if \p Depth is beyond MaxNesting.
  void checkNesting(unsigned Depth);

private:
  uint32_t offset() const { return File.text().size() - Rest.size(); }
  void skipSpace(StringRef Blanks);
  Lexeme scan();
  void scanNumber();
  Lexeme scanString();
  void stop();

  const SourceFile &File;
  Diagnostics &Report;
  StringRef Rest;
  Token Next;
  uint32_t ConsumedEnd = 0;
  bool Failed = false;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_TEXT_LEXER_H
