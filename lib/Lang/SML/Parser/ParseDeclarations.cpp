// The declarations of the Core.

#include "Parser/Parser.h"

namespace lockstep::sml {

using namespace syntax;
using Form = Declaration::Form;

static bool isAtomic(const Pattern *Phrase) {
  return Phrase->Parentheses != 0 || Phrase->Kind <= Pattern::Form::List;
}

// clause-head ::= bound-name atomic-pattern+
//               | atomic-pattern infix atomic-pattern
//               | '(' atomic-pattern infix atomic-pattern ')' atomic-pattern*
LongName Parser::parseClauseHead(Rule &Clause) {
  auto TakeOperands = [&](LongName Operator, const Pattern *Left,
                          const Pattern *Right) {
    Clause.Patterns = {Nodes.add(Pattern{Pattern::Form::Tuple,
                                         Left->Range.to(Right->Range),
                                         {},
                                         {Left, Right}})};
    Operator.HasOp = true;
    return Operator;
  };
  const Pattern *First = parseAtomicPattern();
  if (infixAhead(/*TakesEquals=*/false)) {
    LongName Operator = advance().Word;
    return TakeOperands(Operator, First, parseAtomicPattern());
  }
  LongName Head = First->Head;
  if (First->Kind == Pattern::Form::Infix && First->Parentheses == 1 &&
      llvm::all_of(First->Parts, isAtomic))
    Head = TakeOperands(Head, First->Parts[0], First->Parts[1]);
  else if (First->Kind != Pattern::Form::Identifier ||
           First->Parentheses != 0 || !Head.Qualifiers.empty())
    error(First->Range, "expected the name of the function");
  while (atAtomicPattern())
    Clause.Patterns.push_back(parseAtomicPattern());
  if (infixAhead(/*TakesEquals=*/false))
    error(here(), "a parameter with an infix constructor needs parentheses "
                  "around it");
  else if (Clause.Patterns.empty())
    expected("a parameter");
  return Head;
}

// function ::= clause-head (':' type)? '=' expression ('|' function)?
FunctionBinding Parser::parseFunction() {
  FunctionBinding Function;
  do {
    Rule Clause{.Range = here()};
    LongName Head = parseClauseHead(Clause);
    Clause.Range = since(Clause.Range);
    if (In.hasFailed())
      break;
    if (Function.Clauses.empty())
      Function.Head = Head;
    else if (Head.Id != Function.Head.Id)
      error(Head.Range, "this clause defines '" + Head.Id->Text +
                            "', but the one before it defines '" +
                            Function.Head.Id->Text + "'");
    else if (Clause.Patterns.size() != Function.Clauses[0].Patterns.size())
      error(Clause.Range, "this clause has another number of parameters than "
                          "the one before it");
    auto Nested = nest(Clause.Patterns.size() - 1);
    if (accept(":"))
      Clause.Result = parseType();
    expect("=");
    Clause.Body = parseExpression();
    Function.Clauses.push_back(std::move(Clause));
  } while (accept("|"));
  return Function;
}

// values ::= parameters (function | 'rec'* pattern '=' expression) ('and' ...)*
void Parser::parseValues(Declaration &Into) {
  std::vector<Name> Outer = std::exchange(TypeVariables, {});
  Into.TypeVariables = parseTypeParameters();
  do {
    if (Into.Kind == Form::Fun) {
      Into.Functions.push_back(parseFunction());
      continue;
    }
    while (accept("rec"))
      Into.FirstRecursive = std::min(Into.FirstRecursive, Into.Values.size());
    Rule Binding{{parsePattern()}};
    Binding.Range = Binding.Patterns.front()->Range;
    expect("=");
    Binding.Body = parseExpression();
    Into.Values.push_back(std::move(Binding));
  } while (accept("and"));
  Into.Unguarded = std::exchange(TypeVariables, std::move(Outer));
}

/// It abbreviates `val it = expression`.
const Declaration *Parser::parseTopLevelExpression() {
  TypeVariables.clear();
  const Expression *Body = parseExpression();
  if (!at(";") && !at(Token::Form::End))
    expected("';' after this expression");
  const Pattern *It = Nodes.add(Pattern{
      Pattern::Form::Identifier, Body->Range, {{intern("it"), Body->Range}}});
  return Nodes.add(Declaration{.Kind = Form::Val,
                               .Range = Body->Range,
                               .Unguarded = TypeVariables,
                               .Values = {{{It}, nullptr, Body, Body->Range}}});
}

// exception ::= constructor | bound-name '=' value-name
TypedName Parser::parseException() {
  TypedName Exception = parseConstructor();
  if (!Exception.Annotation && accept("=")) {
    bool HasOp = accept("op");
    Exception.Original = parseLongName("the name of an exception");
    Exception.Original.HasOp = HasOp;
  }
  return Exception;
}

// local ::= 'local' declarations 'in' declarations 'end'
void Parser::parseLocal(Declaration &Into, Level Allowed) {
  size_t Start = Infixes.mark();
  Into.Hidden = parseDeclarations(std::min(Allowed, Level::Structure));
  size_t Middle = Infixes.mark();
  expectClosing("in", Into.Range);
  Into.Body = parseDeclarations(std::min(Allowed, Level::Structure));
  expectClosing("end", Into.Range);
  Infixes.hide(Start, Middle);
}

// fixity ::= ('infix' digit? | 'infixr' digit? | 'nonfix') id+
void Parser::parseFixity(Declaration &Into, Fixity::Form Kind) {
  Into.Kind = Form::Fixity;
  Into.Status.Kind = Kind;
  if (Kind != Fixity::Form::Nonfix && at(Token::Form::Constant)) {
    StringRef Digit = File.text(here());
    if (Digit.size() != 1 || Digit.getAsInteger(10, Into.Status.Precedence))
      error(here(), "a precedence is one digit");
    advance();
  }
  do {
    Into.Names.push_back(at("=") ? advance().Word : parseShortName("a name"));
    Infixes.bind(Into.Names.back().Id, Into.Status);
  } while (at(Token::Form::Identifier) || at("="));
}

/// Returns whether one starts here.
bool Parser::parseCoreDeclaration(Declaration &Into, Level Allowed) {
  auto Starts = [&](StringRef Keyword, Form Kind) {
    Into.Kind = Kind;
    return accept(Keyword);
  };
  auto ParseTypes = [&] {
    Into.Types = parseSeparated(
        "and", [&] { return parseTypeBinding(/*NeedsBody=*/true); });
  };
  if (Starts("val", Form::Val) || Starts("fun", Form::Fun)) {
    parseValues(Into);
  } else if (Starts("type", Form::Type)) {
    ParseTypes();
  } else if (Starts("datatype", Form::Datatype) ||
             Starts("abstype", Form::Abstype)) {
    parseDatatypes(Into);
    if (Into.Kind != Form::Replication && accept("withtype"))
      ParseTypes();
    if (Into.Kind == Form::Abstype) {
      expectClosing("with", Into.Range);
      Into.Body = parseDeclarations(Level::Core);
      expectClosing("end", Into.Range);
    }
  } else if (Starts("exception", Form::Exception)) {
    Into.Entries = parseSeparated("and", [&] { return parseException(); });
  } else if (Starts("local", Form::Local)) {
    parseLocal(Into, Allowed);
  } else if (Starts("open", Form::Open)) {
    do
      Into.Names.push_back(parseLongName("the name of a structure"));
    while (at(Token::Form::Identifier));
  } else if (accept("infix")) {
    parseFixity(Into, Fixity::Form::Left);
  } else if (accept("infixr")) {
    parseFixity(Into, Fixity::Form::Right);
  } else if (accept("nonfix")) {
    parseFixity(Into, Fixity::Form::Nonfix);
  } else {
    return false;
  }
  return true;
}

/// Null if none starts here.
const Declaration *Parser::parseDeclaration(Level Allowed) {
  if (!at(Token::Form::Reserved))
    return nullptr;
  auto Nested = nest(at("val") || at("fun") ? 0 : 1);
  Declaration Parsed{Form::Val, here()};
  if (!parseCoreDeclaration(Parsed, Allowed) &&
      !parseModuleDeclaration(Parsed, Allowed))
    return nullptr;
  Parsed.Range = since(Parsed.Range);
  return Nodes.add(std::move(Parsed));
}

// declarations ::= (declaration | ';')*
Declarations Parser::parseDeclarations(Level Allowed) {
  Declarations Parsed;
  while (true) {
    if (const Declaration *Each = parseDeclaration(Allowed))
      Parsed.push_back(Each);
    else if (!accept(";"))
      return Parsed;
  }
}

} // namespace lockstep::sml
