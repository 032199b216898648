// The tokens of Standard ML.

#ifndef LOCKSTEP_LIB_LANG_SML_PARSER_LEXER_H
#define LOCKSTEP_LIB_LANG_SML_PARSER_LEXER_H

#include "Syntax/Syntax.h"
#include "lockstep/Support/Diagnostics.h"

namespace lockstep::sml {

struct Token {
  enum class Form { Reserved, Identifier, TypeVariable, Constant, End };

  Form Kind = Form::End;
  syntax::LongName Word; ///< Has the range of any token.
  const syntax::Constant *Literal = nullptr;
};

/// Reads one token at a time. After an error it gives only the end of the file.
class Lexer {
public:
  /// Constants are kept in \p Nodes.
  Lexer(const SourceFile &File, syntax::Tree &Nodes, Diagnostics &Report)
      : File(File), Nodes(Nodes), Report(Report), Rest(File.text()) {}

  Token next();

  /// Reports only the first error of a file, since the rest tend to follow from
  /// it. Returns it for notes, or null.
  Diagnostic *error(SourceRange Range, const Twine &Message);
  void stop();
  bool hasFailed() const { return HasFailed; }

  // For the reader of `.mlb` files, whose comments and strings are the same.
  void skipSpace();
  uint32_t offset() const { return File.text().size() - Rest.size(); }
  StringRef take(size_t Count);
  StringRef rest() const { return Rest; }

private:
  char peek(size_t Ahead = 0) const {
    return Ahead < Rest.size() ? Rest[Ahead] : '\0';
  }
  void skipComment();
  void scan(Token &Next);
  std::string scanAlphanumeric();
  std::string scanSymbolic();
  void scanIdentifier(Token &Next);
  syntax::Constant scanNumber();
  bool scanFractionAndExponent();
  syntax::Constant scanText();
  void scanEscape(std::string &Bytes);
  std::optional<unsigned> scanCode(size_t Digits, unsigned Base);

  const SourceFile &File;
  syntax::Tree &Nodes;
  Diagnostics &Report;
  StringRef Rest;
  size_t Count = 0;
  bool HasFailed = false;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_PARSER_LEXER_H
