// Expressions, from the tightest forms to the loosest.

#include "Parser/Parser.h"

namespace lockstep::sml {

using namespace syntax;
using Form = Expression::Form;

bool Parser::atAtom() const {
  if (at(Token::Form::Identifier) || at("="))
    return !infixAhead(/*TakesEquals=*/true);
  return at(Token::Form::Constant) || at("op") || at("(") || at("[") ||
         at("{") || at("#") || at("let");
}

bool Parser::atControl() const {
  return at("raise") || at("if") || at("while") || at("case") || at("fn");
}

// sequence ::= expression (';' expression)*
Expression *Parser::parseSequence(Expression *First) {
  if (!at(";"))
    return First;
  Expression *Sequence = Nodes.add(Expression{Form::Sequence, {}, {}, {First}});
  while (accept(";"))
    Sequence->Parts.push_back(parseExpression());
  Sequence->Range = since(First->Range);
  return Sequence;
}

// parenthesised ::= '(' (expression,* | sequence) ')'
Expression *Parser::parseParenthesised(SourceRange Opening) {
  std::vector<Expression *> Parts;
  if (!at(")"))
    Parts = parseSeparated(",", [&] { return parseExpression(); });
  Expression *Result =
      Parts.size() == 1
          ? parseSequence(Parts.front())
          : Nodes.add(
                Expression{Form::Tuple, {}, {}, {Parts.begin(), Parts.end()}});
  expectClosing(")", Opening);
  Result->Range = since(Opening);
  return Result;
}

// let ::= 'let' declarations 'in' sequence 'end'
void Parser::parseLet(Expression &Let) {
  SourceRange Opening = advance().Word.Range;
  size_t Mark = Infixes.mark();
  Let.Kind = Form::Let;
  Let.Locals = parseDeclarations(Level::Core);
  expectClosing("in", Opening);
  Let.Parts = {parseSequence(parseExpression())};
  expectClosing("end", Opening);
  Infixes.forget(Mark);
}

// atom ::= constant | value-name | '{' (label '=' expression),* '}' | '#' label
//        | '[' expression,* ']' | parenthesised | let
Expression *Parser::parseAtom() {
  SourceRange Start = here();
  if (accept("("))
    return parseParenthesised(Start);
  Expression *Result = Nodes.add(Expression{Form::Tuple});
  auto ParseParts = [&](Form Kind, StringRef Closing) {
    Result->Kind = Kind;
    if (!at(Closing))
      Result->Parts = parseSeparated(",", [&]() -> const Expression * {
        if (Kind == Form::Record) {
          Result->Labels.push_back(parseLabel());
          expect("=");
        }
        return parseExpression();
      });
    expectClosing(Closing, Start);
  };
  if (at(Token::Form::Constant)) {
    Result->Kind = Form::Constant;
    Result->Literal = advance().Literal;
  } else if (at(Token::Form::Identifier) || at("op") || at("=")) {
    Result->Kind = Form::Identifier;
    Result->Head = parseValueName();
  } else if (accept("#")) {
    Result->Kind = Form::Selector;
    Result->Head = {parseLabel()};
  } else if (accept("{")) {
    ParseParts(Form::Record, "}");
  } else if (accept("[")) {
    ParseParts(Form::List, "]");
  } else if (at("let")) {
    parseLet(*Result);
  } else {
    expected("an expression");
  }
  Result->Range = since(Start);
  return Result;
}

// application ::= atom+
Expression *Parser::parseApplication() {
  auto RefuseControl = [&] {
    if (atControl())
      error(here(), "as an argument or an operand, '" + File.text(here()) +
                        "' needs parentheses around it");
  };
  RefuseControl();
  if (at(Token::Form::Identifier) && Next.Word.Id->Text == "-" && !atAtom())
    error(here(), "'-' only subtracts; negation is written '~'");
  Expression *Result = parseAtom();
  for (size_t Count = 1; atAtom(); ++Count) {
    auto Nested = nest(Count);
    Expression *Argument = parseAtom();
    Result = Nodes.add(
        Expression{Form::Apply, since(Result->Range), {}, {Result, Argument}});
  }
  RefuseControl();
  return Result;
}

// match ::= pattern '=>' expression ('|' match)?
std::vector<Rule> Parser::parseMatch() {
  return parseSeparated("|", [&] {
    Rule Each{{parsePattern()}};
    bool MayBeClause = at("=");
    if (!accept("=>"))
      if (Diagnostic *Error = expected("'=>'"); Error && MayBeClause)
        Error->note("if this starts another clause of a 'fun', put the match "
                    "before it in parentheses");
    Each.Body = parseExpression();
    Each.Range = Each.Patterns.front()->Range;
    return Each;
  });
}

// control ::= 'raise' expression | 'while' expression 'do' expression
//           | 'if' expression 'then' expression 'else' expression
//           | 'case' expression 'of' match | 'fn' match
Expression *Parser::parseControl() {
  Token First = advance();
  SourceRange Start = First.Word.Range;
  Expression *Result = Nodes.add(Expression{Form::Fn});
  auto ParseParts = [&](Form Kind, ArrayRef<StringRef> Keywords) {
    Result->Kind = Kind;
    Result->Parts = {parseExpression()};
    for (StringRef Keyword : Keywords) {
      expectClosing(Keyword, Start);
      Result->Parts.push_back(parseExpression());
    }
  };
  if (is(First, "raise")) {
    ParseParts(Form::Raise, {});
  } else if (is(First, "if")) {
    ParseParts(Form::If, {"then", "else"});
  } else if (is(First, "while")) {
    ParseParts(Form::While, {"do"});
  } else {
    if (is(First, "case")) {
      ParseParts(Form::Case, {});
      expectClosing("of", Start);
    }
    Result->Rules = parseMatch();
  }
  Result->Range = since(Start);
  return Result;
}

// typed ::= control | application (infix application)* (':' type)*
Expression *Parser::parseTyped() {
  if (atControl())
    return parseControl();
  Expression *Result = parseInfixes<Expression>(
      /*TakesEquals=*/true, [&] { return parseApplication(); });
  for (size_t Count = 1; accept(":"); ++Count) {
    auto Nested = nest(Count);
    const Type *Annotation = parseType();
    Result =
        Nodes.add(Expression{Form::Typed, since(Result->Range), {}, {Result}});
    Result->Annotation = Annotation;
  }
  return Result;
}

// disjunction ::= conjunction ('orelse' conjunction)*
// conjunction ::= typed ('andalso' typed)*
Expression *Parser::parseLogical(Form Kind) {
  auto ParseOperand = [&] {
    return Kind == Form::OrElse ? parseLogical(Form::AndAlso) : parseTyped();
  };
  Expression *Result = ParseOperand();
  for (size_t Count = 1; accept(Kind == Form::OrElse ? "orelse" : "andalso");
       ++Count) {
    auto Nested = nest(Count);
    Expression *Right = ParseOperand();
    Result =
        Nodes.add(Expression{Kind, since(Result->Range), {}, {Result, Right}});
  }
  return Result;
}

// expression ::= disjunction ('handle' match)?
Expression *Parser::parseExpression() {
  auto Nested = nest();
  Expression *Body = parseLogical(Form::OrElse);
  if (!accept("handle"))
    return Body;
  Expression *Result = Nodes.add(Expression{Form::Handle, {}, {}, {Body}});
  Result->Rules = parseMatch();
  Result->Range = since(Body->Range);
  return Result;
}

} // namespace lockstep::sml
