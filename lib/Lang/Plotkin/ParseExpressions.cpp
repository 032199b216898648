// Parses expressions.

#include "Parser.h"

namespace lockstep::plotkin {

static TermRef makeBinary(Operator Op, const TermRef &Left,
                          const TermRef &Right) {
  TermRef Whole =
      makeTerm(TermKind::Binary, Left->Range.to(Right->Range), {Left, Right});
  Whole->Op = Op;
  return Whole;
}

/// expression ::= conjunction {`or` conjunction}
TermRef Parser::parseExpression() { return parseLogical(Operator::Or); }

/// An expression that no declaration can follow, so that `and` is a mistake.
TermRef Parser::parseCondition() {
  TermRef Condition = parseExpression();
  while (at("and")) {
    if (Diagnostic *Error = expected("'&'"))
      Error->note("'and' joins declarations; conjunction is written '&'");
    advance();
    parseExpression();
  }
  return Condition;
}

/// conjunction ::= negation {`&` negation}
TermRef Parser::parseLogical(Operator Op) {
  bool IsOr = Op == Operator::Or;
  auto Operand = [&] {
    return IsOr ? parseLogical(Operator::And) : parseNegation();
  };
  TermRef Left = Operand();
  if (!at(IsOr ? "or" : "&"))
    return Left;
  Nesting Chain(*this);
  while (accept(IsOr ? "or" : "&")) {
    Chain.deepen();
    Left = makeBinary(Op, Left, Operand());
  }
  return Left;
}

/// negation ::= `~` negation | postfix {operator postfix}
TermRef Parser::parseNegation() {
  if (!at("~"))
    return parseOperators(
        Precedence::Compare, [&] { return parsePostfix(); }, makeBinary);
  Nesting Level(*this);
  SourceRange First = advance().Range;
  return finish(TermKind::Negation, First, parseNegation());
}

/// postfix ::= primary {`(` [actuals] `)` | `.` name}
TermRef Parser::parsePostfix() {
  Nesting Chain(*this);
  TermRef Whole = parsePrimary();
  while (at(".") || (at("(") && !startsNewLine(*Whole))) {
    Chain.deepen();
    const Token &Opener = advance();
    Whole = makeTerm(Opener.is(".") ? TermKind::Select : TermKind::Call,
                     Whole->Range, Whole);
    if (Opener.is(".")) {
      Whole->Name = parseName("the name of an attribute");
    } else {
      if (!at(")") && !accept("·"))
        parseActuals(*Whole);
      expectClosing(")", Opener);
    }
    Whole->Range = since(Whole->Range);
  }
  return Whole;
}

/// actuals ::= expression {`,` expression}
void Parser::parseActuals(Term &Owner) {
  do
    Owner.Parts.push_back(parseExpression());
  while (accept(","));
}

/// primary ::= number | `tt` | `ff` | name | `(` expression `)` | negation
///           | conditional | let | lambda | begin
TermRef Parser::parsePrimary() {
  noteProgress();
  if (at(TokenKind::Name))
    return parseIdentifier();
  if (at(TokenKind::Number) || at("tt") || at("ff")) {
    const Token &Literal = advance();
    std::optional<Integer> Number = Integer::parse(Literal.Text);
    TermRef Constant =
        Number ? makeNumber(*Number) : makeTruth(Literal.is("tt"));
    Constant->Range = Literal.Range;
    return Constant;
  }
  if (at("(")) {
    const Token &Opener = advance();
    TermRef Inner = parseCondition();
    expectClosing(")", Opener);
    Inner->Range = since(Opener.Range);
    return Inner;
  }
  if (at("~"))
    return parseNegation();
  if (at("if"))
    return parseConditional();
  if (at("let"))
    return parseLet(/*AsExpression=*/true);
  if (at("\\"))
    return parseLambda();
  if (at("begin"))
    return parseBegin();
  if (Diagnostic *Error = expected("an expression"); Error && at("-"))
    Error->note("there are no negative numbers");
  return finish(TermKind::Number, peek().Range);
}

TermRef Parser::parseIdentifier() {
  TermRef Identifier = makeTerm(TermKind::Identifier, peek().Range);
  Identifier->Name = parseName("an identifier");
  return Identifier;
}

/// conditional ::= `if` expression `then` expression `else` expression
TermRef Parser::parseConditional() {
  const Token &Keyword = advance();
  TermRef Condition = parseCondition();
  expectClosing("then", Keyword);
  TermRef Then = parseCondition();
  expectClosing("else", Keyword);
  return finish(TermKind::Conditional, Keyword.Range,
                {Condition, Then, parseExpression()});
}

/// True at the `d1 in` of `let d0 in d1 in e`.
bool Parser::atPrivateTail() const {
  if (OpenLets != 0 || !atDeclaration())
    return false;
  for (size_t Ahead = 0, Open = 0;; ++Ahead) {
    const Token &Each = peek(Ahead);
    if (Each.is("in"))
      return Open == 0;
    if (Each.Kind == TokenKind::End || Each.is("let") || Each.is(";") ||
        (Each.is(")") && Open-- == 0))
      return false;
    Open += Each.is("(");
  }
}

/// let ::= `let` sequence `in` {qualified `in`} (expression | qualified)
TermRef Parser::parseLet(bool AsExpression) {
  const Token &Keyword = advance();
  ++OpenLets;
  TermRef Declaration = parseSequence();
  --OpenLets;
  expectClosing("in", Keyword);
  if (!AsExpression)
    return finish(TermKind::Let, Keyword.Range,
                  {Declaration, parseQualified()});
  for (Nesting Chain(*this); atPrivateTail(); expect("in")) {
    Chain.deepen();
    Declaration = finish(TermKind::Private, Declaration->Range,
                         {Declaration, parseQualified()});
  }
  return finish(TermKind::Let, Keyword.Range, {Declaration, parseExpression()});
}

/// lambda ::= `\` (formals | `(` [formals] `)`) `.` (expression | sequence)
///            [`:` type]
TermRef Parser::parseLambda() {
  TermRef Lambda = makeTerm(TermKind::Lambda, advance().Range);
  if (at("("))
    Lambda->Form = parseBracketedFormals();
  else if (!accept("·") && !at("."))
    Lambda->Form = parseFormals();
  expect(".");
  bool IsProcedure = atCommand() && !at("begin") && !at("if");
  Lambda->Parts.push_back(IsProcedure ? parseSequence() : parseExpression());
  if (accept(":"))
    Lambda->Ty = parseResultType();
  Lambda->Range = since(Lambda->Range);
  return Lambda;
}

} // namespace lockstep::plotkin
