// Parses declarations and formals.

#include "Parser.h"

#include "llvm/ADT/StringSwitch.h"

namespace lockstep::plotkin {

/// The mechanism that \p Word names before a formal, or else Plain.
static Mechanism mechanismNamed(StringRef Word) {
  return llvm::StringSwitch<Mechanism>(Word)
      .Case("const", Mechanism::Const)
      .Cases("var", "value", Mechanism::Var)
      .Case("name", Mechanism::Name)
      .Case("need", Mechanism::Need)
      .Cases("loc", "ref", Mechanism::Loc)
      .Case("result", Mechanism::Result)
      .Default(Mechanism::Plain);
}

/// Tells `f(x) = e` and `f(x : nat) ...` from a call.
bool Parser::atFunctionHeading() const {
  for (size_t Ahead = 1, Open = 0; peek(Ahead).Kind != TokenKind::End;
       ++Ahead) {
    const Token &Each = peek(Ahead);
    if (Each.is(":"))
      return true;
    if (Each.is("begin") || Each.is("let") || Each.is("\\") || Each.is(";"))
      return false;
    Open += Each.is("(");
    if (Each.is(")") && --Open == 0)
      return peek(Ahead + 1).is("=") || peek(Ahead + 1).is(":");
  }
  return false;
}

bool Parser::atDeclaration() const {
  const Token &Second = peek(1);
  if (!at(TokenKind::Name))
    return at("const") || at("var") || at("function") || at("procedure") ||
           at("module") || at("class") || at("rec") || at("private");
  if (Second.Kind == TokenKind::Name)
    return mechanismNamed(peek().Text) != Mechanism::Plain &&
           !atWord("result") &&
           (peek(2).is(":") || peek(2).is("=") || peek(2).is(","));
  if (Second.is("("))
    return atFunctionHeading();
  return Second.is("=") || Second.is("==") || Second.is(":") || Second.is(",");
}

/// declaration ::= `rec` group | private | module | definition | alias | simple
TermRef Parser::parseDeclaration() {
  if (at("rec")) {
    SourceRange First = advance().Range;
    return finish(TermKind::Rec, First, parseGroup());
  }
  if (at("private"))
    return parsePrivate();
  if (at("module"))
    return parseModule();
  if (at("function") || at("procedure"))
    return peek(2).is(":") ? parseSimple() : parseDefinition();
  if (at("class") || (at(TokenKind::Name) && peek(1).is("(")))
    return parseDefinition();
  return at(TokenKind::Name) && peek(1).is("==") ? parseAlias() : parseSimple();
}

/// private ::= `private` sequence `within` qualified {definition}
/// Each further definition starts a line, as in the text's Example 30.
TermRef Parser::parsePrivate() {
  const Token &Keyword = advance();
  TermRef Hidden = parseSequence();
  expectClosing("within", Keyword);
  SmallVector<TermRef> Exports = {parseQualified()};
  Nesting Chain(*this);
  while ((at("function") || at("procedure")) &&
         startsNewLine(*Exports.back())) {
    Chain.deepen();
    Exports.push_back(parseQualified());
  }
  TermRef Visible = Exports.pop_back_val();
  for (const TermRef &Earlier : llvm::reverse(Exports))
    Visible = finish(TermKind::Composition, Earlier->Range, {Earlier, Visible});
  return finish(TermKind::Private, Keyword.Range, {Hidden, Visible});
}

/// simple ::= formals `=` actuals | `var` name `:` (`nat` | `bool`)
TermRef Parser::parseSimple() {
  TermRef Simple = makeTerm(TermKind::Simple, peek().Range);
  Simple->Form = parseFormals();
  auto HasDefault = [](const Formal &Each) {
    return Each.By == Mechanism::Var && Each.Ty && Each.Ty->isBasic();
  };
  if (!at("=") && !at(":=") && llvm::all_of(Simple->Form, HasDefault)) {
    for (const Formal &Each : Simple->Form)
      Simple->Parts.push_back(makeDefault(*Each.Ty));
  } else if (expect("=") || accept(":=")) {
    parseActuals(*Simple);
  }
  Simple->Range = since(Simple->Range);
  return Simple;
}

/// alias ::= name `==` postfix
TermRef Parser::parseAlias() {
  SourceRange First = peek().Range;
  StringRef Name = parseName("an identifier");
  advance();
  TermRef Alias = finish(TermKind::Alias, First, parsePostfix());
  Alias->Name = Name;
  return Alias;
}

/// definition ::= [`function`] name `(` [formals] `)` [`:` type] `=` expression
///              | `procedure` name `(` [formals] `)` [`=`] statement
///              | `class` name `(` [formals] `)` `:` attributes `;` qualified
/// A function's `=` may be left out before `begin`.
TermRef Parser::parseDefinition() {
  const Token &First = peek();
  if (!at(TokenKind::Name))
    advance();
  StringRef Name = parseName("a name to declare");
  TermRef Lambda = makeTerm(TermKind::Lambda, First.Range);
  Lambda->Form = parseBracketedFormals();
  if (First.is("class")) {
    expect(":");
    Lambda->Ty = parseAttributes();
    if (!accept("="))
      expect(";");
    Lambda->Parts.push_back(parseQualified(Lambda->Ty));
  } else if (First.is("procedure")) {
    Lambda->Ty = Types.command();
    accept("=");
    Lambda->Parts.push_back(parseBody(First));
  } else {
    if (accept(":"))
      Lambda->Ty = parseType();
    if (!at("begin"))
      expect("=");
    Lambda->Parts.push_back(parseExpression());
  }
  Lambda->Range = since(First.Range);
  TermRef Definition = finish(TermKind::Definition, First.Range, Lambda);
  Definition->Name = Name;
  return Definition;
}

/// module ::= `module` name `:` attributes `=` qualified
TermRef Parser::parseModule() {
  TermRef Module = makeTerm(TermKind::Module, advance().Range);
  Module->Name = parseName("a name for the module");
  expect(":");
  Module->Ty = parseAttributes();
  expect("=");
  Module->Parts.push_back(parseQualified(Module->Ty));
  Module->Range = since(Module->Range);
  return Module;
}

llvm::MutableArrayRef<Formal> Parser::parseBracketedFormals() {
  const Token &Opener = peek();
  llvm::MutableArrayRef<Formal> Form;
  if (!expect("("))
    return Form;
  if (!at(")") && !accept("·"))
    Form = parseFormals();
  expectClosing(")", Opener);
  return Form;
}

/// formals ::= formal {`,` formal}
llvm::MutableArrayRef<Formal> Parser::parseFormals() {
  SmallVector<Formal> Form;
  do
    Form.push_back(parseFormal());
  while (accept(","));
  return Syntax.keep<Formal>(Form);
}

/// mechanism ::= `const` | `var` | `name` | `need` | `loc` | `ref` | `result`
///             | `value` [`result`]
Mechanism Parser::parseMechanism() {
  if (at(TokenKind::Name) && peek(1).Kind != TokenKind::Name)
    return Mechanism::Plain;
  if (atWord("value") && atWord("result", 1) &&
      peek(2).Kind == TokenKind::Name) {
    advance();
    advance();
    return Mechanism::ValueResult;
  }
  Mechanism By = mechanismNamed(peek().Text);
  if (By != Mechanism::Plain)
    advance();
  return By;
}

/// formal ::= [mechanism | `function`] name [`:` type]
///          | `procedure` name [`:` types]
/// `x : τ name` and `x : τ loc` mean `name x : τ` and `loc x : τ`.
Formal Parser::parseFormal() {
  Formal Result;
  bool IsProcedure = accept("procedure");
  bool IsFunction = !IsProcedure && accept("function");
  if (!IsProcedure && !IsFunction)
    Result.By = parseMechanism();
  Result.Range = peek().Range;
  Result.Name = parseName("a name to declare");
  if (Result.isCopiedOut())
    Result.Destination = Syntax.intern(Result.Name + "^");
  if (IsFunction ? expect(":") : accept(":"))
    Result.Ty = parseType(IsProcedure);
  else if (IsProcedure)
    Result.Ty = Types.abstraction({}, Types.command());
  if (!Result.Ty)
    return Result;
  Result.IsTypeWritten = true;
  if (IsFunction && !Result.Ty->is(TypeKind::Abstraction))
    expected("'->'");
  if (Result.By == Mechanism::Plain && Result.Ty->contents() != Result.Ty) {
    Result.By = Result.Ty->is(TypeKind::Loc) ? Mechanism::Loc : Mechanism::Name;
    Result.Ty = Result.Ty->contents();
  }
  return Result;
}

} // namespace lockstep::plotkin
