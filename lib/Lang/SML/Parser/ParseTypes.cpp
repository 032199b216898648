// Type expressions, and the bindings of types and datatypes.

#include "Parser/Parser.h"

namespace lockstep::sml {

using namespace syntax;

static bool isStar(const Token &Some) {
  return Some.Kind == Token::Form::Identifier && Some.Word.Id->Text == "*";
}

// atomic-types ::= tyvar | '{' (label ':' type),* '}' | '(' type,+ ')' |
// nothing
std::vector<const Type *> Parser::parseAtomicTypes() {
  SourceRange Start = here();
  if (at(Token::Form::TypeVariable)) {
    TypeVariables.push_back(Next.Word);
    return {Nodes.add(Type{Type::Form::Variable, Start, advance().Word})};
  }
  if (accept("(")) {
    auto Types =
        parseSeparated(",", [&]() -> const Type * { return parseType(); });
    expectClosing(")", Start);
    return Types;
  }
  if (!accept("{"))
    return {};
  Type *Record = Nodes.add(Type{Type::Form::Record});
  if (!at("}"))
    Record->Parts = parseSeparated(",", [&]() -> const Type * {
      Record->Labels.push_back(parseLabel());
      expect(":");
      return parseType();
    });
  expectClosing("}", Start);
  Record->Range = since(Start);
  return {Record};
}

// applied-type ::= atomic-types longid*
const Type *Parser::parseAppliedType() {
  SourceRange Start = here();
  std::vector<const Type *> Arguments = parseAtomicTypes();
  for (size_t Count = 1;
       Arguments.size() != 1 || (at(Token::Form::Identifier) && !isStar(Next));
       ++Count) {
    auto Nested = nest(Count);
    if (isStar(Next))
      expected("a type");
    LongName Head =
        parseLongName(Arguments.empty() ? "a type" : "the name of a type");
    Arguments = {Nodes.add(Type{Type::Form::Constructed, since(Start), Head,
                                /*Labels=*/{}, Arguments})};
  }
  return Arguments.front();
}

// type ::= applied-type ('*' applied-type)* ('->' type)?
const Type *Parser::parseType() {
  auto Nested = nest();
  SourceRange Start = here();
  auto Combine = [&](Type::Form Kind, std::vector<const Type *> Parts) {
    return Nodes.add(
        Type{.Kind = Kind, .Range = since(Start), .Parts = std::move(Parts)});
  };
  std::vector<const Type *> Factors = {parseAppliedType()};
  while (isStar(Next)) {
    advance();
    Factors.push_back(parseAppliedType());
  }
  const Type *Left =
      Factors.size() == 1 ? Factors[0] : Combine(Type::Form::Tuple, Factors);
  if (!accept("->"))
    return Left;
  return Combine(Type::Form::Function, {Left, parseType()});
}

// parameters ::= tyvar | '(' tyvar,+ ')' | nothing
std::vector<Name> Parser::parseTypeParameters() {
  auto ParseOne = [&]() -> Name {
    if (!at(Token::Form::TypeVariable))
      expected("a type variable");
    return advance().Word;
  };
  if (at(Token::Form::TypeVariable))
    return {ParseOne()};
  if (!at("(") || AfterNext.Kind != Token::Form::TypeVariable)
    return {};
  SourceRange Opening = advance().Word.Range;
  std::vector<Name> Parameters = parseSeparated(",", ParseOne);
  expectClosing(")", Opening);
  return Parameters;
}

// type-head ::= parameters id
TypeBinding Parser::parseTypeHead() {
  std::vector<Name> Parameters = parseTypeParameters();
  if (isStar(Next))
    expected("the name of a type");
  return {std::move(Parameters), parseShortName("the name of a type")};
}

/// A binding's own parameters do not belong to the value declaration around it.
void Parser::forgetParameters(const TypeBinding &Binding, size_t Mark) {
  auto IsParameter = [&](const Name &Used) {
    return llvm::any_of(Binding.Parameters,
                        [&](const Name &Own) { return Own.Id == Used.Id; });
  };
  TypeVariables.erase(std::remove_if(TypeVariables.begin() + Mark,
                                     TypeVariables.end(), IsParameter),
                      TypeVariables.end());
}

// type-binding ::= type-head '=' type
TypeBinding Parser::parseTypeBinding(bool NeedsBody) {
  size_t Mark = TypeVariables.size();
  TypeBinding Binding = parseTypeHead();
  if (NeedsBody || at("=")) {
    expect("=");
    Binding.Body = parseType();
  }
  forgetParameters(Binding, Mark);
  return Binding;
}

// constructor ::= bound-name ('of' type)?
TypedName Parser::parseConstructor() {
  TypedName Constructor{parseBoundName()};
  if (accept("of"))
    Constructor.Annotation = parseType();
  return Constructor;
}

// datatypes ::= (type-head '=' constructor ('|' constructor)*) ('and' ...)*
//             | id '=' 'datatype' longid
void Parser::parseDatatypes(Declaration &Into) {
  do {
    size_t Mark = TypeVariables.size();
    TypeBinding Binding = parseTypeHead();
    expect("=");
    if (Into.Kind == Declaration::Form::Datatype && Into.Datatypes.empty() &&
        Binding.Parameters.empty() && accept("datatype")) {
      Into.Kind = Declaration::Form::Replication;
      Into.Names = {Binding.Head, parseLongName("the name of a type")};
      return;
    }
    Binding.Constructors =
        parseSeparated("|", [&] { return parseConstructor(); });
    forgetParameters(Binding, Mark);
    Into.Datatypes.push_back(std::move(Binding));
  } while (accept("and"));
}

} // namespace lockstep::sml
