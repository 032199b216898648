// Patterns. Whether a name is a constructor is for the checker to find out.

#include "Parser/Parser.h"

namespace lockstep::sml {

using namespace syntax;

bool Parser::atAtomicPattern() const {
  if (at(Token::Form::Identifier))
    return !infixAhead(/*TakesEquals=*/false);
  return at(Token::Form::Constant) || at("_") || at("op") || at("(") ||
         at("[") || at("{");
}

// field ::= '...' | label '=' pattern | id (':' type)? ('as' pattern)?
void Parser::parseFieldPattern(Pattern &Record) {
  if (accept("...")) {
    Record.IsFlexible = true;
    return;
  }
  bool MayBeVariable = at(Token::Form::Identifier);
  Name Label = Record.Labels.emplace_back(parseLabel());
  if (!MayBeVariable || at("=")) {
    expect("=");
    Record.Parts.push_back(parsePattern());
    return;
  }
  LongName Head{Label};
  Head.HasOp = Infixes.find(Label.Id) != nullptr;
  Pattern *Field =
      Nodes.add(Pattern{Pattern::Form::Identifier, Label.Range, Head});
  const Type *Annotation = accept(":") ? parseType() : nullptr;
  if (at("as"))
    Field = parseLayer(*Field, Annotation);
  else if (Annotation)
    Field = Nodes.add(Pattern{.Kind = Pattern::Form::Typed,
                              .Range = since(Label.Range),
                              .Parts = {Field},
                              .Annotation = Annotation});
  Record.Parts.push_back(Field);
}

// atomic-pattern ::= '_' | constant | value-name | '{' field,* '}'
//                  | '(' pattern,* ')' | '[' pattern,* ']'
Pattern *Parser::parseAtomicPattern() {
  SourceRange Start = here();
  Pattern *Result = Nodes.add(Pattern{Pattern::Form::Wildcard});
  if (at(Token::Form::Constant)) {
    Result->Kind = Pattern::Form::Constant;
    Result->Literal = advance().Literal;
  } else if (at(Token::Form::Identifier) || at("op")) {
    Result->Kind = Pattern::Form::Identifier;
    Result->Head = parseValueName();
  } else if (accept("{")) {
    Result->Kind = Pattern::Form::Record;
    if (!at("}"))
      do
        parseFieldPattern(*Result);
      while (!Result->IsFlexible && accept(","));
    expectClosing("}", Start);
  } else if (at("(") || at("[")) {
    bool IsList = is(advance(), "[");
    StringRef Closing = IsList ? "]" : ")";
    std::vector<Pattern *> Parts;
    if (!at(Closing))
      Parts = parseSeparated(",", [&] { return parsePattern(); });
    auto Nested = nest(IsList ? Parts.size() : 0);
    expectClosing(Closing, Start);
    Result->Kind = IsList ? Pattern::Form::List : Pattern::Form::Tuple;
    Result->Parts.assign(Parts.begin(), Parts.end());
    if (!IsList && Parts.size() == 1) {
      Result = Parts.front();
      ++Result->Parentheses;
    }
  } else if (!accept("_")) {
    expected("a pattern");
  }
  Result->Range = since(Start);
  return Result;
}

Pattern *Parser::parseLayer(const Pattern &Variable, const Type *Annotation) {
  if (Variable.Kind != Pattern::Form::Identifier || Variable.Parentheses != 0 ||
      !Variable.Head.Qualifiers.empty())
    error(Variable.Range, "only a variable can stand before 'as'");
  expect("as");
  Pattern *Inner = parsePattern();
  return Nodes.add(Pattern{.Kind = Pattern::Form::Layered,
                           .Range = since(Variable.Range),
                           .Head = Variable.Head,
                           .Parts = {Inner},
                           .Annotation = Annotation});
}

// applied-pattern ::= atomic-pattern | value-name atomic-pattern
//                   | bound-name 'as' pattern
Pattern *Parser::parseAppliedPattern() {
  Pattern *First = parseAtomicPattern();
  if (at("as"))
    return parseLayer(*First, nullptr);
  if (First->Kind != Pattern::Form::Identifier || First->Parentheses != 0 ||
      !atAtomicPattern())
    return First;
  Pattern *Argument = parseAtomicPattern();
  if (atAtomicPattern())
    error(here(), "a constructor takes one argument; several go in a tuple, as "
                  "in 'C (x, y)'");
  return Nodes.add(Pattern{
      Pattern::Form::Apply, since(First->Range), First->Head, {Argument}});
}

// pattern ::= applied-pattern (infix applied-pattern)* (':' type)*
//           | bound-name ':' type 'as' pattern
Pattern *Parser::parsePattern() {
  auto Nested = nest();
  Pattern *Result = parseInfixes<Pattern>(
      /*TakesEquals=*/false, [&] { return parseAppliedPattern(); });
  for (size_t Count = 1; accept(":"); ++Count) {
    auto Deeper = nest(Count);
    const Type *Annotation = parseType();
    if (at("as"))
      return parseLayer(*Result, Annotation);
    Result = Nodes.add(Pattern{.Kind = Pattern::Form::Typed,
                               .Range = since(Result->Range),
                               .Parts = {Result},
                               .Annotation = Annotation});
  }
  return Result;
}

} // namespace lockstep::sml
