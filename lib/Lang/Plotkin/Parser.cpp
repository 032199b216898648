// Parses programs, sequences and commands.

#include "Parser.h"

namespace lockstep::plotkin {

static constexpr StringRef Keywords[] = {
    "and",     "begin",     "bool",  "class",  "const",    "div", "do",
    "else",    "end",       "ff",    "for",    "function", "if",  "in",
    "initial", "let",       "mod",   "module", "nat",      "nil", "or",
    "private", "procedure", "rec",   "repeat", "then",     "tt",  "until",
    "var",     "while",     "within"};
static constexpr StringRef Symbols[] = {
    "(",  ")", ",",  ";", ":", ":=", ".", "·", "=", "==", "<>", "<",
    "<=", ">", ">=", "+", "-", "*",  "/", "~", "&", "->", "\\"};
static constexpr Alias Aliases[] = {{"λ", "\\"}, {"¬", "~"}, {"not", "~"},
                                    {"∨", "or"}, {"∧", "&"}, {"−→", "->"},
                                    {"⟶", "->"}, {"⋅", "·"}};
static constexpr Lexicon Words = {Keywords, Symbols, Aliases};

Parser::Parser(const SourceFile &File, Tree &Syntax, Diagnostics &Report)
    : TokenParser(File, Words, Report), Syntax(Syntax), Types(Syntax.Types) {
  for (size_t Ahead = 0; peek(Ahead).Kind != TokenKind::End; ++Ahead) {
    const Token &Each = peek(Ahead);
    SpareEnds += Each.is("end") || atWord("result", Ahead);
    SpareEnds -= Each.is("begin") || Each.is("initial");
    SpareEnds -= atWord("result", Ahead) && peek(Ahead + 2).is(":");
  }
}

bool Parser::acceptWord(StringRef Word) {
  if (!atWord(Word))
    return false;
  advance();
  return true;
}

StringRef Parser::parseName(const Twine &What) {
  const Token *Name = expectName(What);
  return Name ? Syntax.intern(Name->Text) : "";
}

void Parser::noteProgress() {
  if (!Report.hasErrors())
    Progress = peek().Range.Begin;
}

/// program ::= expression | enclosed
TermRef Parser::parseProgram(bool AsExpression) {
  TermRef Root = AsExpression ? parseExpression() : parseEnclosed();
  if (AsExpression)
    expectEnd();
  else
    expectEnd([&] {
      if (!atEndOfSequence())
        parseSequence();
    });
  return Root;
}

/// enclosed ::= sequence [`in` enclosed]
TermRef Parser::parseEnclosed() {
  Nesting Level(*this);
  TermRef First = parseSequence();
  if (!accept("in"))
    return First;
  return finish(TermKind::Private, First->Range, {First, parseEnclosed()});
}

bool Parser::atEndOfSequence(size_t Ahead) const {
  auto IsAt = [&](size_t Index) {
    return
        [this, Index](StringRef Spelling) { return peek(Index).is(Spelling); };
  };
  static constexpr StringRef Closers[] = {")", "end", "until", "in", "within"};
  static constexpr StringRef AfterName[] = {":=", "=", "==", ":", ",", "."};
  if (atWord("result", Ahead))
    return llvm::none_of(AfterName, IsAt(Ahead + 1));
  return peek(Ahead).Kind == TokenKind::End ||
         llvm::any_of(Closers, IsAt(Ahead));
}

bool Parser::startsNewLine(const Term &Previous) const {
  return File.text({Previous.Range.End, peek().Range.Begin}).contains('\n');
}

/// sequence ::= qualified [`;` [sequence]]
/// As in the text's examples, a line end after a declaration serves for a `;`.
TermRef Parser::parseSequence() {
  Nesting Level(*this);
  TermRef First = parseQualified();
  bool IsContinued = First->Kind > TermKind::Empty && startsNewLine(*First) &&
                     (atDeclaration() || atCommand() || at(TokenKind::Name));
  if (!IsContinued && !at(";") && !atEndOfSequence()) {
    expected("';'");
    skipTo({";", "end", "until", "in", "within"});
  }
  if (!(accept(";") || IsContinued) || atEndOfSequence())
    return First;
  TermRef Rest = parseSequence();
  bool IsDeclaration = First->is(TermKind::Nil) && Rest->Kind > TermKind::Empty;
  return finish(IsDeclaration ? TermKind::Sequential : TermKind::Composition,
                First->Range, {First, Rest});
}

/// qualified ::= group {`initial` sequence `end`}
/// \p Owner is the type of the module or class whose body this is.
TermRef Parser::parseQualified(const Type *Owner) {
  TermRef Whole = parseGroup(Owner);
  Nesting Chain(*this);
  while (at("initial")) {
    Chain.deepen();
    const Token &Keyword = advance();
    TermRef Command = parseSequence();
    expectClosing("end", Keyword);
    Whole = finish(TermKind::Initial, Whole->Range, {Whole, Command});
  }
  return Whole;
}

/// group ::= statement [`and` group]
/// A body ends before a module or class that is no attribute of its \p Owner.
TermRef Parser::parseGroup(const Type *Owner) {
  TermRef First = parseStatement();
  bool IsSibling = Owner && (peek(1).is("module") || peek(1).is("class")) &&
                   !Owner->Attributes.contains(peek(2).Text);
  if (IsSibling || !accept("and"))
    return First;
  Nesting Level(*this);
  return finish(TermKind::Simultaneous, First->Range,
                {First, parseGroup(Owner)});
}

bool Parser::atCommand() const {
  return at("nil") || at("while") || at("repeat") || at("for") || at("do") ||
         at("begin") || at("if") || (at(TokenKind::Name) && peek(1).is(":="));
}

/// statement ::= declaration | command | `(` enclosed `)` | let
///             | expression [`:=` expression]
TermRef Parser::parseStatement() {
  Nesting Level(*this);
  noteProgress();
  if (atDeclaration())
    return parseDeclaration();
  if (at("let"))
    return parseLet(/*AsExpression=*/false);
  if (TermRef Command = parseKeywordCommand())
    return Command;
  if (at("(") && !peek(1).is("\\")) {
    const Token &Opener = advance();
    TermRef Inner = parseEnclosed();
    expectClosing(")", Opener);
    Inner->Range = since(Opener.Range);
    return Inner;
  }
  if (at(";") || at("else") || at("and") || atEndOfSequence()) {
    expected("a command or a declaration");
    return finish(TermKind::Nil, peek().Range);
  }
  TermRef Target = parseExpression();
  if (!accept(":="))
    return Target;
  return finish(TermKind::Assign, Target->Range, {Target, parseExpression()});
}

/// Returns null, and consumes nothing, unless a keyword starts a command.
TermRef Parser::parseKeywordCommand() {
  if (at("nil"))
    return finish(TermKind::Nil, advance().Range);
  if (at("begin"))
    return parseBegin();
  if (at("if"))
    return parseIf();
  if (at("while"))
    return parseWhile();
  if (at("repeat"))
    return parseRepeat();
  if (at("for"))
    return parseFor();
  if (at("do"))
    return parseTimes();
  return nullptr;
}

/// The last command of the construct that \p Keyword starts.
TermRef Parser::parseBody(const Token &Keyword) {
  bool IsDelimited = at("begin");
  TermRef Body = parseStatement();
  if (!IsDelimited)
    warnIfLayoutMisleads(Keyword, Body->Range);
  return Body;
}

/// `if` expression `then` statement [`else` statement]
TermRef Parser::parseIf() {
  const Token &Keyword = advance();
  TermRef Condition = parseCondition();
  expectClosing("then", Keyword);
  TermRef Then = parseBody(Keyword);
  if (!accept("else"))
    return finish(TermKind::If, Keyword.Range, {Condition, Then});
  return finish(TermKind::If, Keyword.Range,
                {Condition, Then, parseBody(Keyword)});
}

/// `while` expression `do` statement
TermRef Parser::parseWhile() {
  const Token &Keyword = advance();
  TermRef Condition = parseCondition();
  expect("do");
  return finish(TermKind::While, Keyword.Range,
                {Condition, parseBody(Keyword)});
}

/// `repeat` sequence `until` expression
TermRef Parser::parseRepeat() {
  const Token &Keyword = advance();
  TermRef Body = parseSequence();
  expectClosing("until", Keyword);
  return finish(TermKind::Repeat, Keyword.Range, {Body, parseExpression()});
}

/// `for` name `:=` expression (`,` | `to`) expression `do` statement
TermRef Parser::parseFor() {
  const Token &Keyword = advance();
  TermRef Variable = parseIdentifier();
  expect(":=");
  TermRef From = parseExpression();
  if (!acceptWord("to"))
    expect(",");
  TermRef To = parseExpression();
  expect("do");
  return finish(TermKind::For, Keyword.Range,
                {Variable, From, To, parseBody(Keyword)});
}

/// `do` expression `times` statement
TermRef Parser::parseTimes() {
  const Token &Keyword = advance();
  TermRef Count = parseExpression();
  if (!acceptWord("times"))
    expected("'times'");
  return finish(TermKind::Times, Keyword.Range, {Count, parseBody(Keyword)});
}

/// `begin` sequence (`end` | `result` expression [[`;`] `end`])
TermRef Parser::parseBegin() {
  const Token &Keyword = advance();
  TermRef Command = parseSequence();
  if (!acceptWord("result")) {
    expectClosing("end", Keyword);
    return Command;
  }
  TermRef Value = parseExpression();
  if (SpareEnds > 0 && peek(at(";") ? 1 : 0).is("end")) {
    --SpareEnds;
    accept(";");
    advance();
  }
  return finish(TermKind::Result, Keyword.Range, {Command, Value});
}

/// A program is an expression if it can be read as one. If it can be read as
/// nothing, the reading that got further explains the mistake better.
static bool isExpression(const SourceFile &File) {
  Tree Scratch;
  Diagnostics ExpressionErrors;
  Parser AsExpression(File, Scratch, ExpressionErrors);
  AsExpression.parseProgram(/*AsExpression=*/true);
  if (ExpressionErrors.status() != ExitStatus::Rejected)
    return true;
  Diagnostics StatementErrors;
  Parser AsStatement(File, Scratch, StatementErrors);
  AsStatement.parseProgram(/*AsExpression=*/false);
  return StatementErrors.status() == ExitStatus::Rejected &&
         AsExpression.progress() > AsStatement.progress();
}

void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report) {
  bool AsExpression = isExpression(File);
  Syntax.Root = Parser(File, Syntax, Report).parseProgram(AsExpression);
}

} // namespace lockstep::plotkin
