// Structures, signatures and functors. The derived forms that move an
// ascription, or that leave out `struct` and `end`, are expanded here.

#include "Parser/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sml {

using namespace syntax;
using Form = Declaration::Form;

// sharing ::= 'sharing' 'type'? longid ('=' longid)+
void Parser::parseSharing(Declaration &Into) {
  if (accept("type"))
    Into.Kind = Form::TypeSharing;
  Into.Names = parseSeparated("=", [&] { return parseLongName("a name"); });
  if (Into.Names.size() == 1)
    expected("'='");
}

/// Returns whether one starts here.
bool Parser::parseSpecification(Declaration &Into) {
  auto Starts = [&](StringRef Keyword, Form Kind) {
    Into.Kind = Kind;
    return accept(Keyword);
  };
  if (Starts("val", Form::ValSpecification)) {
    Into.Entries = parseSeparated("and", [&] {
      LongName Head = parseBoundName();
      expect(":");
      return TypedName{Head, parseType()};
    });
  } else if (Starts("type", Form::Type)) {
    Into.Types = parseSeparated(
        "and", [&] { return parseTypeBinding(/*NeedsBody=*/false); });
  } else if (Starts("eqtype", Form::Eqtype)) {
    Into.Types = parseSeparated("and", [&] { return parseTypeHead(); });
  } else if (Starts("datatype", Form::Datatype)) {
    parseDatatypes(Into);
  } else if (Starts("exception", Form::Exception)) {
    Into.Entries = parseSeparated("and", [&] { return parseConstructor(); });
  } else if (Starts("structure", Form::Structure)) {
    Into.Modules = parseSeparated("and", [&] {
      Name Head = parseModuleName("a structure");
      expect(":");
      return ModuleBinding{Head, nullptr, parseSignature()};
    });
  } else if (Starts("include", Form::Include)) {
    do
      Into.Modules.push_back({.Interface = parseSignature()});
    while (at(Token::Form::Identifier));
  } else if (Starts("sharing", Form::Sharing)) {
    parseSharing(Into);
  } else {
    return false;
  }
  return true;
}

// specifications ::= (specification | ';')*
Declarations Parser::parseSpecifications() {
  Declarations Parsed;
  while (true) {
    Declaration Each{Form::Val, here()};
    if (parseSpecification(Each)) {
      Each.Range = since(Each.Range);
      Parsed.push_back(Nodes.add(std::move(Each)));
    } else if (!accept(";")) {
      return Parsed;
    }
  }
}

// signature ::= ('sig' specifications 'end' | id) realisation*
// realisation ::= ('where' | 'and') 'type' parameters longid '=' type
const Signature *Parser::parseSignature() {
  auto Nested = nest();
  SourceRange Start = here();
  Signature *Result = Nodes.add(Signature{Signature::Form::Identifier});
  if (accept("sig")) {
    Result->Kind = Signature::Form::Sig;
    Result->Specifications = parseSpecifications();
    expectClosing("end", Start);
  } else {
    Result->Head = parseModuleName("a signature");
  }
  Result->Range = since(Start);
  for (size_t Count = 1;
       at("where") || (Count > 1 && at("and") && is(AfterNext, "type"));
       ++Count) {
    auto Deeper = nest(Count);
    advance();
    expect("type");
    TypeBinding Binding{parseTypeParameters(),
                        parseLongName("the name of a type")};
    expect("=");
    Binding.Body = parseType();
    Result = Nodes.add(Signature{.Kind = Signature::Form::Where,
                                 .Range = since(Start),
                                 .Inner = Result,
                                 .Realisation = std::move(Binding)});
  }
  return Result;
}

// ascription ::= (':' | ':>') signature
/// Null if there is none. The caller supplies the structure.
Structure *Parser::parseAscription() {
  if (!at(":") && !at(":>"))
    return nullptr;
  Structure *Result =
      Nodes.add(Structure{is(advance(), ":") ? Structure::Form::Transparent
                                             : Structure::Form::Opaque});
  Result->Interface = parseSignature();
  return Result;
}

// argument ::= structure | declarations
const Structure *Parser::parseFunctorArgument() {
  if (at(Token::Form::Identifier) || at("struct") || at("let"))
    return parseStructure();
  SourceRange Start = here();
  size_t Mark = Infixes.mark();
  Declarations Members = parseDeclarations(Level::Structure);
  Infixes.forget(Mark);
  return Nodes.add(
      Structure{Structure::Form::Struct, since(Start), {}, Members});
}

// atomic-structure ::= 'struct' declarations 'end' | longid
//                    | id '(' argument ')'
//                    | 'let' declarations 'in' structure 'end'
const Structure *Parser::parseAtomicStructure() {
  SourceRange Start = here();
  size_t Mark = Infixes.mark();
  Structure *Result = Nodes.add(Structure{Structure::Form::Identifier});
  if (at("struct") || at("let")) {
    bool IsLet = is(advance(), "let");
    Result->Kind = IsLet ? Structure::Form::Let : Structure::Form::Struct;
    Result->Members = parseDeclarations(Level::Structure);
    if (IsLet) {
      expectClosing("in", Start);
      Result->Inner = parseStructure();
    }
    expectClosing("end", Start);
  } else {
    Result->Head = parseLongName("a structure");
    SourceRange Opening = here();
    if (Result->Head.Qualifiers.empty() && accept("(")) {
      Result->Kind = Structure::Form::Apply;
      Result->Inner = parseFunctorArgument();
      expectClosing(")", Opening);
    }
  }
  Infixes.forget(Mark);
  Result->Range = since(Start);
  return Result;
}

// structure ::= atomic-structure ascription*
const Structure *Parser::parseStructure() {
  auto Nested = nest();
  const Structure *Result = parseAtomicStructure();
  for (size_t Count = 1; Structure *Ascribed = parseAscription(); ++Count) {
    auto Deeper = nest(Count);
    Ascribed->Range = since(Result->Range);
    Ascribed->Inner = std::exchange(Result, Ascribed);
  }
  return Result;
}

// bound-structure ::= ascription? '=' structure
const Structure *Parser::parseBoundStructure() {
  Structure *Ascribed = parseAscription();
  expect("=");
  const Structure *Body = parseStructure();
  if (!Ascribed)
    return Body;
  Ascribed->Inner = Body;
  Ascribed->Range = Ascribed->Interface->Range;
  return Ascribed;
}

// functor ::= id '(' (id ':' signature | specifications) ')' bound-structure
ModuleBinding Parser::parseFunctor() {
  ModuleBinding Functor{parseModuleName("a functor")};
  SourceRange Opening = here();
  expect("(");
  if (at(Token::Form::Identifier)) {
    Functor.Parameter = parseModuleName("a structure");
    expect(":");
    Functor.Interface = parseSignature();
  } else {
    Declarations Specifications = parseSpecifications();
    Functor.Interface = Nodes.add(
        Signature{Signature::Form::Sig, since(Opening), {}, Specifications});
  }
  expectClosing(")", Opening);
  Functor.Body = parseBoundStructure();
  return Functor;
}

Name Parser::parseModuleName(StringRef Sort) {
  if (at(Token::Form::Identifier) && !llvm::isAlpha(Next.Word.Id->Text[0]))
    expected("the name of " + Sort);
  return parseShortName("the name of " + Sort);
}

/// Returns whether one starts here.
bool Parser::parseModuleDeclaration(Declaration &Into, Level Allowed) {
  if (!at("structure") && !at("signature") && !at("functor"))
    return false;
  if (at("structure") && Allowed == Level::Core)
    error(here(), "a structure cannot be declared inside an expression");
  else if (!at("structure") && Allowed != Level::Top)
    error(here(),
          "a " + File.text(here()) + " can be declared only at the top level");
  Token Keyword = advance();
  Into.Kind = is(Keyword, "signature") ? Form::Signature : Form::Structure;
  if (is(Keyword, "functor"))
    Into.Kind = Form::Functor;
  Into.Modules = parseSeparated("and", [&]() -> ModuleBinding {
    if (Into.Kind == Form::Functor)
      return parseFunctor();
    if (Into.Kind == Form::Structure)
      return {parseModuleName("a structure"), parseBoundStructure()};
    Name Head = parseModuleName("a signature");
    expect("=");
    return {Head, nullptr, parseSignature()};
  });
  return true;
}

} // namespace lockstep::sml
