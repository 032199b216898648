// A recursive-descent parser for the expression language.

#include "Parser.h"

#include "lockstep/Frontend/TokenParser.h"

namespace lockstep::expr {

static constexpr StringRef Keywords[] = {
    "let",   "in",  "endlet", "if", "then", "else", "true",
    "false", "not", "and",    "or", "div",  "mod"};
static constexpr StringRef Symbols[] = {"(", ")",  ";", "+",  "-", "*",  "/",
                                        "=", "<>", "<", "<=", ">", ">=", "~"};
static constexpr Alias Aliases[] = {
    {"¬", "not"}, {"∧", "and"}, {"/\\", "and"}, {"∨", "or"}, {"\\/", "or"}};

namespace {
class Parser : TokenParser {
public:
  Parser(const SourceFile &File, Tree &Syntax, Diagnostics &Report)
      : TokenParser(File, {Keywords, Symbols, Aliases}, Report),
        Syntax(Syntax) {}

  void parseProgram() {
    Syntax.Root = parseExpression();
    expectEnd();
  }

private:
  Phrase *parseExpression(Precedence Loosest = Precedence::Or);
  Phrase *parseOperand();
  Phrase *parseAtom();
  Phrase *parseIf();
  Phrase *parseLet();
  Phrase *parseDeclarations();
  Phrase *parseDeclaration();

  /// A node that reaches from \p First to the last token consumed.
  Phrase *make(Form Kind, SourceRange First,
               std::initializer_list<const Phrase *> Parts = {}) {
    return Syntax.add({Kind, since(First), Parts});
  }
  Phrase *makeConstant(SourceRange First, Constant Value) {
    return Syntax.add({Form::Constant, since(First), {}, std::move(Value)});
  }

  Tree &Syntax;
};
} // namespace

/// expression ::= operand {operator operand}
Phrase *Parser::parseExpression(Precedence Loosest) {
  return parseOperators(
      Loosest, [&] { return parseOperand(); },
      [&](Operator Op, Phrase *Left, Phrase *Right) {
        Phrase *Operation = make(Form::Binary, Left->Range, {Left, Right});
        Operation->Op = Op;
        return Operation;
      });
}

/// operand ::= "-" operand | "not" comparison | if | let | atom
Phrase *Parser::parseOperand() {
  Nesting Level(*this);
  SourceRange First = peek().Range;
  if (accept("-") || accept("~"))
    return make(Form::Negate, First, {parseOperand()});
  if (accept("not"))
    return make(Form::Not, First, {parseExpression(Precedence::Compare)});
  if (at("if"))
    return parseIf();
  return at("let") ? parseLet() : parseAtom();
}

/// atom ::= digits | "true" | "false" | identifier | "(" expression ")"
Phrase *Parser::parseAtom() {
  const Token &First = peek();
  if (at(TokenKind::Number))
    return makeConstant(First.Range,
                        Constant::number(*Integer::parse(advance().Text)));
  if (accept("true") || accept("false"))
    return makeConstant(First.Range, Constant::truth(First.is("true")));
  if (accept("(")) {
    Phrase *Inside = parseExpression();
    expectClosing(")", First);
    return make(Form::Parentheses, First.Range, {Inside});
  }
  expectName("an expression");
  Phrase *Identifier = make(Form::Identifier, First.Range);
  Identifier->Name = First.Text;
  return Identifier;
}

/// if ::= "if" expression "then" expression "else" expression
Phrase *Parser::parseIf() {
  const Token &Keyword = advance();
  Phrase *Condition = parseExpression();
  expect("then");
  Phrase *Then = parseExpression();
  expect("else");
  return make(Form::If, Keyword.Range, {Condition, Then, parseExpression()});
}

/// let ::= "let" declarations "in" expression "endlet"
Phrase *Parser::parseLet() {
  const Token &Keyword = advance();
  Phrase *Declarations = parseDeclarations();
  expect("in");
  Phrase *Body = parseExpression();
  expectClosing("endlet", Keyword);
  return make(Form::Let, Keyword.Range, {Declarations, Body});
}

/// declarations ::= declaration [";" declarations]
Phrase *Parser::parseDeclarations() {
  Phrase *First = parseDeclaration();
  if (!at(";") && !at("in")) {
    expected("';' or 'in'");
    skipTo({";", "in", "endlet"});
  }
  if (!accept(";"))
    return First;
  Nesting Level(*this);
  return make(Form::Sequence, First->Range, {First, parseDeclarations()});
}

/// declaration ::= identifier "=" expression
Phrase *Parser::parseDeclaration() {
  const Token &Name = peek();
  expectName("an identifier to declare");
  expect("=");
  Phrase *Declaration =
      make(Form::Declaration, Name.Range, {parseExpression()});
  Declaration->Name = Name.Text;
  return Declaration;
}

void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report) {
  Parser(File, Syntax, Report).parseProgram();
}

} // namespace lockstep::expr
