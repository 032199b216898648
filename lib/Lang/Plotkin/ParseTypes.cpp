// Parses the specifications of types.

#include "Parser.h"

namespace lockstep::plotkin {

/// type ::= types [`->` result] | attributes
/// After `procedure p :`, the types are those of the procedure's formals.
const Type *Parser::parseType(bool IsProcedure) {
  Nesting Level(*this);
  if (at(TokenKind::Name) && peek(1).is(":"))
    return parseAttributes();
  SmallVector<const Type *> Items;
  parseTypeList(Items);
  if (IsProcedure)
    return Types.abstraction(Items, Types.command());
  return parseArrow(Items);
}

const Type *Parser::parseArrow(ArrayRef<const Type *> Params) {
  if (!accept("->"))
    return onlyType(Params);
  return Types.abstraction(Params, parseResultType());
}

/// result ::= item [`->` result] | attributes
const Type *Parser::parseResultType() {
  Nesting Level(*this);
  if (at(TokenKind::Name) && peek(1).is(":"))
    return parseAttributes();
  SmallVector<const Type *> Items;
  parseTypeItem(Items);
  return parseArrow(Items);
}

const Type *Parser::onlyType(ArrayRef<const Type *> Items) {
  if (Items.size() == 1)
    return Items.front();
  expected("'->' or 'proc'");
  return Types.error();
}

bool Parser::acceptEmptyList() {
  if (!at("(") || !peek(1).is(")"))
    return accept("·");
  advance();
  return accept(")");
}

/// types ::= item | types `,` item | [types] `proc`
void Parser::parseTypeList(SmallVectorImpl<const Type *> &Items) {
  if (!atWord("proc"))
    parseTypeItem(Items);
  for (Nesting Chain(*this);;) {
    if (acceptWord("proc")) {
      Chain.deepen();
      Items.assign({Types.abstraction(Items, Types.command())});
    } else if (at(",") &&
               (peek(1).is("nat") || peek(1).is("bool") || peek(1).is("("))) {
      advance();
      parseTypeItem(Items);
    } else {
      return;
    }
  }
}

/// item ::= (`nat` | `bool` | `(` type `)`) [`loc` | `ref` | `name`]
///        | `(` [types] `)` | `·`
void Parser::parseTypeItem(SmallVectorImpl<const Type *> &Items) {
  Nesting Level(*this);
  if (acceptEmptyList())
    return;
  if (at("(") && peek(2).is(":")) {
    Items.push_back(parseAttributes());
  } else if (at("(")) {
    const Token &Opener = advance();
    SmallVector<const Type *> Inner;
    parseTypeList(Inner);
    if (at("->") || Inner.empty())
      Inner.assign({parseArrow(Inner)});
    llvm::append_range(Items, Inner);
    expectClosing(")", Opener);
  } else if (at("nat") || at("bool")) {
    Items.push_back(advance().is("nat") ? Types.nat() : Types.boolean());
  } else {
    if (Diagnostic *Error = expected("a type"); Error && at(TokenKind::Name))
      Error->note("the basic types are 'nat' and 'bool'");
    if (at(TokenKind::Name))
      advance();
    Items.push_back(Types.error());
  }
  if (peek(1).is(":="))
    return;
  if (acceptWord("loc") || acceptWord("ref"))
    Items.back() = Types.loc(Items.back());
  else if (acceptWord("name"))
    Items.back() = Types.name(Items.back());
}

/// attributes ::= name `:` type {`,` name `:` type} | `(` [attributes] `)`
const Type *Parser::parseAttributes() {
  Nesting Level(*this);
  if (acceptEmptyList())
    return Types.environment({});
  if (at("(")) {
    const Token &Opener = advance();
    const Type *Inner = parseAttributes();
    expectClosing(")", Opener);
    return Inner;
  }
  TypeEnvironment Attributes;
  do {
    SourceRange Range = peek().Range;
    StringRef Name = parseName("the name of an attribute");
    expect(":");
    if (!Attributes.try_emplace(Name, parseType()).second && !Name.empty())
      Report.error(File, Range, "the attribute '" + Name + "' is listed twice");
  } while (accept(","));
  return Types.environment(std::move(Attributes));
}

} // namespace lockstep::plotkin
