// Parses a program. Commands and declarations share one grammar, that of
// statements, because only types can tell `p(1)` from `C(1)`.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_PARSER_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_PARSER_H

#include "Syntax.h"

#include "lockstep/Frontend/TokenParser.h"

namespace lockstep::plotkin {

/// Sets the root of \p Syntax, which is meaningful only if no error is
/// reported.
void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report);

class Parser : TokenParser {
public:
  Parser(const SourceFile &File, Tree &Syntax, Diagnostics &Report);

  TermRef parseProgram(bool AsExpression);
  /// The offset of the last phrase that was reached without an error.
  uint32_t progress() const { return Progress; }

private:
  // Parser.cpp: sequences and commands.
  TermRef parseEnclosed();
  TermRef parseSequence();
  TermRef parseQualified(const Type *Owner = nullptr);
  TermRef parseGroup(const Type *Owner = nullptr);
  TermRef parseStatement();
  TermRef parseKeywordCommand();
  TermRef parseIf();
  TermRef parseWhile();
  TermRef parseRepeat();
  TermRef parseFor();
  TermRef parseTimes();
  TermRef parseBody(const Token &Keyword);
  TermRef parseBegin();
  bool atCommand() const;
  bool atEndOfSequence(size_t Ahead = 0) const;
  bool startsNewLine(const Term &Previous) const;

  // ParseDeclarations.cpp: declarations, formals and types.
  TermRef parseDeclaration();
  TermRef parsePrivate();
  TermRef parseSimple();
  TermRef parseAlias();
  TermRef parseDefinition();
  TermRef parseModule();
  llvm::MutableArrayRef<Formal> parseBracketedFormals();
  llvm::MutableArrayRef<Formal> parseFormals();
  Formal parseFormal();
  Mechanism parseMechanism();
  bool atDeclaration() const;
  bool atFunctionHeading() const;

  // ParseTypes.cpp
  const Type *parseType(bool IsProcedure = false);
  const Type *parseArrow(ArrayRef<const Type *> Params);
  const Type *parseResultType();
  const Type *parseAttributes();
  void parseTypeList(SmallVectorImpl<const Type *> &Items);
  void parseTypeItem(SmallVectorImpl<const Type *> &Items);
  const Type *onlyType(ArrayRef<const Type *> Items);
  bool acceptEmptyList();

  // ParseExpressions.cpp
  TermRef parseExpression();
  TermRef parseCondition();
  TermRef parseLogical(Operator Op);
  TermRef parseNegation();
  TermRef parsePostfix();
  TermRef parsePrimary();
  TermRef parseIdentifier();
  TermRef parseConditional();
  TermRef parseLet(bool AsExpression);
  TermRef parseLambda();
  void parseActuals(Term &Owner);
  bool atPrivateTail() const;

  /// Words such as `result` and `name` are reserved only where they make sense.
  bool atWord(StringRef Word, size_t Ahead = 0) const {
    return peek(Ahead).Kind == TokenKind::Name && peek(Ahead).Text == Word;
  }
  bool acceptWord(StringRef Word);
  StringRef parseName(const Twine &What);
  /// A term that starts at \p First and ends at the last token consumed.
  TermRef finish(TermKind Kind, SourceRange First,
                 ArrayRef<TermRef> Parts = {}) {
    return makeTerm(Kind, since(First), Parts);
  }
  void noteProgress();

  Tree &Syntax;
  TypeTable &Types;
  uint32_t Progress = 0;
  /// How many `let`s wait for their `in`.
  unsigned OpenLets = 0;
  /// How many more `end`s lie ahead than the blocks need: so many can close a
  /// `begin c result e`.
  int SpareEnds = 0;
};

} // namespace lockstep::plotkin

#endif // LOCKSTEP_LIB_LANG_PLOTKIN_PARSER_H
