// The base of each language's recursive-descent parser: lookahead, error
// recovery, the nesting limit, and the shared binary operators.

#ifndef LOCKSTEP_FRONTEND_TOKENPARSER_H
#define LOCKSTEP_FRONTEND_TOKENPARSER_H

#include "lockstep/Frontend/Scanner.h"
#include "lockstep/Support/Integer.h"
#include "lockstep/Support/Operator.h"

namespace lockstep {

class TokenParser {
protected:
  TokenParser(const SourceFile &File, const Lexicon &Words,
              Diagnostics &Report);

  const Token &peek(size_t Ahead = 0) const;
  bool at(StringRef Spelling) const { return peek().is(Spelling); }
  bool at(TokenKind Kind) const { return peek().Kind == Kind; }
  const Token &advance();
  bool accept(StringRef Spelling);
  /// From the start of \p First to the end of the last token consumed.
  SourceRange since(SourceRange First) const;

  /// Consumes \p Spelling, or reports that it is missing.
  bool expect(StringRef Spelling);
  /// As expect, for the partner of \p Opener. After an error it skips to the
  /// partner, if that lies ahead.
  bool expectClosing(StringRef Spelling, const Token &Opener);
  /// Consumes a name, or reports that \p What is missing and returns null.
  const Token *expectName(const Twine &What);
  /// Consumes digits, after an optional `-` or `~`.
  Integer parseSignedDigits();
  void expectEnd();
  /// As expectEnd. To find further errors, it then calls \p ParseRest after
  /// each `;` that parsing has not reached.
  void expectEnd(function_ref<void()> ParseRest);

  /// Reports "expected What, found ..." at the next token. Returns null and
  /// stays silent when that is likely to follow from an earlier error.
  Diagnostic *expected(const Twine &What);
  /// Skips to the next of \p Stops outside brackets, to a closing bracket that
  /// was not opened on the way, or to the end.
  void skipTo(ArrayRef<StringRef> Stops);

  /// Levels of the syntax tree, counted against MaxNesting while it lives.
  /// Past the limit it reports once and skips to the end, so that the parser
  /// unwinds by itself.
  class Nesting {
  public:
    explicit Nesting(TokenParser &Parser);
    Nesting(const Nesting &) = delete;
    ~Nesting() { Parser.Depth = Outer; }
    /// One more level, for a loop that builds a left-leaning tree.
    void deepen();

  private:
    TokenParser &Parser;
    unsigned Outer;
  };

  /// The shared operator that the next token spells, if any.
  std::optional<Operator> peekOperator() const;

  /// Parses operands joined by the left-associative shared operators that bind
  /// no more loosely than \p Loosest. `Combine(Operator, Left, Right)` makes a
  /// node.
  template <typename ParseOperand, typename MakeNode>
  auto parseOperators(Precedence Loosest, ParseOperand Operand,
                      MakeNode Combine) -> decltype(Operand()) {
    auto Left = Operand();
    Nesting Chain(*this);
    for (auto Op = peekOperator(); Op && precedence(*Op) >= Loosest;
         Op = peekOperator()) {
      advance();
      Chain.deepen();
      auto Right =
          parseOperators(tighterThan(precedence(*Op)), Operand, Combine);
      Left = Combine(*Op, std::move(Left), std::move(Right));
    }
    return Left;
  }

  /// Call after the last branch of an `if` or the body of a loop. Warns when a
  /// `;` comes next and what follows it is laid out as part of \p Body.
  void warnIfLayoutMisleads(const Token &Keyword, SourceRange Body);

  const SourceFile &File;
  Diagnostics &Report;

private:
  void reportTooDeep();

  std::vector<Token> Tokens;
  size_t Position = 0;
  /// Errors before this token would be consequences of the last one.
  size_t QuietUntil = 0;
  unsigned Depth = 0;
};

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_TOKENPARSER_H
