// A recursive-descent parser for LC.

#include "Parser.h"

#include "lockstep/Frontend/TokenParser.h"

namespace lockstep::lc {

static constexpr StringRef Keywords[] = {
    "skip", "if", "then", "else", "while", "do", "true", "false", "div", "mod"};
static constexpr StringRef Symbols[] = {"(", ")",  ";", ":=", "!", "~",
                                        "+", "-",  "*", "/",  "=", "<>",
                                        "<", "<=", ">", ">="};

namespace {
class Parser : TokenParser {
public:
  Parser(const SourceFile &File, Tree &Syntax, Diagnostics &Report)
      : TokenParser(File, {Keywords, Symbols}, Report), Syntax(Syntax) {}

  void parseProgram() {
    Syntax.Root = parsePhrase();
    expectEnd([&] { parsePhrase(); });
  }

private:
  Phrase *parsePhrase();
  Phrase *parseClause();
  Phrase *parseIf();
  Phrase *parseWhile();
  Phrase *parseAssignment();
  Phrase *parseOperation();
  Phrase *parseOperand();
  Phrase *parseContents();
  Phrase *parseParentheses();
  Phrase *missingPhrase();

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

/// phrase ::= clause [";" phrase]
Phrase *Parser::parsePhrase() {
  Phrase *First = parseClause();
  if (!accept(";"))
    return First;
  Nesting Level(*this);
  return make(Form::Sequence, First->Range, {First, parsePhrase()});
}

/// clause ::= if | while | assignment | operation
Phrase *Parser::parseClause() {
  Nesting Level(*this);
  if (at("if"))
    return parseIf();
  if (at("while"))
    return parseWhile();
  if (at(TokenKind::Name) && peek(1).is(":="))
    return parseAssignment();
  return parseOperation();
}

/// if ::= "if" clause "then" clause "else" clause
Phrase *Parser::parseIf() {
  const Token &Keyword = advance();
  Phrase *Condition = parseClause();
  expect("then");
  Phrase *Then = parseClause();
  if (!expectClosing("else", Keyword))
    return Then;
  Phrase *Else = parseClause();
  warnIfLayoutMisleads(Keyword, Else->Range);
  return make(Form::If, Keyword.Range, {Condition, Then, Else});
}

/// while ::= "while" clause "do" clause
Phrase *Parser::parseWhile() {
  const Token &Keyword = advance();
  Phrase *Condition = parseClause();
  expect("do");
  Phrase *Body = parseClause();
  warnIfLayoutMisleads(Keyword, Body->Range);
  return make(Form::While, Keyword.Range, {Condition, Body});
}

/// assignment ::= location ":=" clause
Phrase *Parser::parseAssignment() {
  const Token &Location = advance();
  expect(":=");
  Phrase *Assignment = make(Form::Assign, Location.Range, {parseClause()});
  Assignment->Location = Location.Text;
  return Assignment;
}

/// operation ::= operand {operator operand}
Phrase *Parser::parseOperation() {
  return parseOperators(
      Precedence::Compare, [&] { return parseOperand(); },
      [&](Operator Op, Phrase *Left, Phrase *Right) {
        Phrase *Operation = make(Form::Binary, Left->Range, {Left, Right});
        Operation->Op = Op;
        return Operation;
      });
}

/// operand ::= "skip" | "true" | "false" | number | contents | parentheses
/// number ::= ["-" | "~"] digits
Phrase *Parser::parseOperand() {
  SourceRange First = peek().Range;
  if (accept("skip"))
    return makeConstant(First, Constant::skip());
  if (at("true") || at("false"))
    return makeConstant(First, Constant::truth(advance().is("true")));
  if (at(TokenKind::Number) || at("-") || at("~"))
    return makeConstant(First, Constant::number(parseSignedDigits()));
  if (at("!"))
    return parseContents();
  if (at("("))
    return parseParentheses();
  return missingPhrase();
}

/// contents ::= "!" location
Phrase *Parser::parseContents() {
  SourceRange First = advance().Range;
  const Token *Location = expectName("a location");
  Phrase *Contents = make(Form::Contents, First);
  if (Location)
    Contents->Location = Location->Text;
  return Contents;
}

/// parentheses ::= "(" phrase ")"
Phrase *Parser::parseParentheses() {
  const Token &Opener = advance();
  Phrase *Inside = parsePhrase();
  expectClosing(")", Opener);
  Inside->Range = since(Opener.Range);
  return Inside;
}

/// Reports that no phrase starts here, and returns a stand-in.
Phrase *Parser::missingPhrase() {
  const Token &Found = peek();
  Diagnostic *Error = expected("a command or an expression");
  if (Found.Kind == TokenKind::Name) {
    StringRef Keyword = closestSpelling(Found.Text, Keywords);
    if (Error && !Keyword.empty() && Found.Text.size() > 2)
      Error->note("did you mean '" + Keyword + "'?");
    else if (Error)
      Error->note("a location is read by '!" + Found.Text + "', and set by '" +
                  Found.Text + " := ...'");
    advance();
  }
  return makeConstant(Found.Range, Constant::skip());
}

void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report) {
  Parser(File, Syntax, Report).parseProgram();
}

} // namespace lockstep::lc
