// The grammar of the expressions that bind variables: fn, let and case.

#include "Parser.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::sewell {

/// binder ::= name [ ':' type ] | '(' binder ')' | '(' ')'
Binder *Parser::parseBinder(bool MayBeAnnotated) {
  Nesting Inside(*this);
  const Token &First = peek();
  if (accept("(") && !at(")")) {
    Binder *Inner = parseBinder(/*MayBeAnnotated=*/true);
    if (at(",")) {
      if (Diagnostic *Error = expected("')'"))
        Error->note("there are no patterns for pairs; use #1 and #2");
    }
    expectClosing(")", First);
    return Inner;
  }
  Binder *Fresh = Program.Exprs.copy(Binder{"_", First.Range});
  if (First.is("(")) {
    advance();
    Fresh->Annotation = Types.make(TypeKind::Unit, since(First.Range));
    return Fresh;
  }
  if (expectName("a variable"))
    Fresh->Name = Types.save(First.Text);
  if (MayBeAnnotated && accept(":"))
    Fresh->Annotation = parseType();
  return Fresh;
}

/// fn ::= 'fn' binder ( '=>' | '.' ) sequence
Expr *Parser::parseFn() {
  SourceRange Start = advance().Range;
  requireLevel(Level::L2, Start, "functions");
  Binder *Parameter = parseBinder(/*MayBeAnnotated=*/true);
  if (!accept(".") && !expect("=>") && (at("->") || at("=")))
    advance();
  Expr *Body = parseSequence();
  return make(Form::Fn, Start, Body, Parameter);
}

/// let ::= 'let' declarations 'end'
Expr *Parser::parseLet() {
  const Token &Keyword = advance();
  requireLevel(Level::L2, Keyword.Range, "local definitions");
  Expr *Whole = parseDeclarations(Keyword);
  expectClosing("end", Keyword);
  Whole->Range = Whole->Extent = since(Keyword.Range);
  return Whole;
}

/// declarations ::= ( val | fun ) ( 'in' sequence | declarations )
Expr *Parser::parseDeclarations(const Token &Let) {
  SourceRange Start = peek().Range;
  Expr *Definition = accept("fun") ? parseFun() : parseVal();
  if (at("val") || at("fun")) {
    Nesting Inside(*this);
    Definition->Parts.push_back(parseDeclarations(Let));
  } else {
    expectClosing("in", Let);
    Definition->Parts.push_back(parseSequence());
  }
  Definition->Range = Definition->Extent = since(Start);
  return Definition;
}

/// entry ::= ( val | fun )+ | sequence
std::vector<Expr *> Parser::parseEntry(bool MayDeclare) {
  std::vector<Expr *> Parsed;
  while (MayDeclare && (at("val") || at("fun")))
    Parsed.push_back(accept("fun") ? parseFun() : parseVal());
  if (Parsed.empty() && !(MayDeclare && at(TokenKind::End))) {
    Expr *Phrase = parseSequence();
    Parsed.push_back(MayDeclare
                         ? make(Form::Let, Phrase->Range, Phrase,
                                Program.Exprs.copy({"it", Phrase->Range}))
                         : Phrase);
  }
  if (!at(TokenKind::End))
    expected("the end of the entry");
  if (MayDeclare) {
    for (Expr *Binding : Parsed) {
      const Binder &Variable = *Binding->Binders[0];
      Binding->Parts.push_back(
          Program.Exprs.make(Form::Variable, Variable.Range));
      Binding->Parts.back()->Name = Variable.Name;
    }
  }
  return Parsed;
}

/// val ::= [ 'val' ] [ 'rec' ] binder '=' sequence
Expr *Parser::parseVal() {
  accept("val");
  bool IsRecursive = accept("rec");
  Binder *Variable = parseBinder(/*MayBeAnnotated=*/true);
  Expr *Value = parseDefinition();
  if (IsRecursive && !Value->is(Form::Fn) && !Value->is(Form::Error))
    Report.error(File, Value->Range,
                 "'let val rec' defines only functions: expected 'fn' here");
  return make(IsRecursive ? Form::LetRec : Form::Let, Variable->Range, Value,
              Variable);
}

/// fun ::= 'fun' name binder { binder } [ ':' type ] '=' sequence
Expr *Parser::parseFun() {
  Binder *Function = parseBinder(/*MayBeAnnotated=*/false);
  SmallVector<Binder *> Parameters;
  Nesting Chain(*this);
  do {
    Parameters.push_back(parseBinder(/*MayBeAnnotated=*/false));
    Chain.deepen();
  } while (at("(") || at(TokenKind::Name));
  Type *Whole = accept(":") ? parseType() : nullptr;
  Expr *Body = parseDefinition();

  // The function gets an annotation if all of its type has been written.
  auto IsAnnotated = [](const Binder *Each) { return Each->Annotation; };
  if (Whole && !llvm::all_of(Parameters, IsAnnotated))
    Body = ascribe(Body, std::exchange(Whole, nullptr));
  for (Binder *Parameter : llvm::reverse(Parameters)) {
    Body = make(Form::Fn, Parameter->Range, Body, Parameter);
    if (Whole)
      Whole = Types.make(TypeKind::Function, Function->Range,
                         {Parameter->Annotation, Whole});
  }
  Function->Annotation = Whole;
  return make(Form::LetRec, Function->Range, Body, Function);
}

Expr *Parser::parseDefinition() {
  if (!expect("=")) {
    skipTo({"=", "in"});
    accept("=");
  }
  return parseSequence();
}

/// case ::= 'case' sequence 'of' [ '|' ] arm '|' arm
Expr *Parser::parseCase() {
  const Token &Keyword = advance();
  requireLevel(Level::L3, Keyword.Range, "case expressions");
  Expr *Subject = parseCondition("of");
  accept("|");
  Expr *Case =
      make(at("inl") || at("inr") ? Form::Case : Form::ListCase, Keyword.Range,
           {Subject, nullptr, nullptr}, {nullptr, nullptr});
  parseArm(*Case);
  if (accept("|"))
    parseArm(*Case);
  else if (Diagnostic *Error = expected("'|' and a second arm"))
    Error->note(Keyword.Range, "this 'case' needs both of its arms");
  Case->Range = Case->Extent = since(Keyword.Range);
  return Case;
}

/// arm ::= pattern '=>' sequence
void Parser::parseArm(Expr &Case) {
  SourceRange Start = peek().Range;
  size_t Part = parsePattern(Case);
  if (Part != 0 && Case.Parts[Part])
    Report.error(File, since(Start), "both arms have this pattern");
  if (Part == 0 || !expect("=>")) {
    skipTo({"=>", "|"});
    accept("=>");
  }
  Case.Parts[Part] = parseSequence();
}

/// pattern ::= ( 'inl' | 'inr' ) binder | '[' ']' | binder '::' binder
///           | '(' name '::' binder ')'
/// Returns the arm's index among the parts of \p Case, or 0 after an error.
size_t Parser::parsePattern(Expr &Case) {
  if (Case.is(Form::Case)) {
    if (!at("inl") && !at("inr")) {
      expected("'inl' or 'inr'");
      return 0;
    }
    size_t Side = advance().is("inr");
    Case.Binders[Side] = parseBinder(/*MayBeAnnotated=*/true);
    return Side + 1;
  }
  if (accept("["))
    return expect("]") ? 1 : 0;
  if (!at("(") && !at(TokenKind::Name)) {
    expected("a pattern");
    return 0;
  }
  bool IsEnclosed = peek(2).is("::") && accept("(");
  Case.Binders[0] = parseBinder(/*MayBeAnnotated=*/true);
  if (!expect("::"))
    return 0;
  Binder *Tail = Case.Binders[1] = parseBinder(/*MayBeAnnotated=*/true);
  if (Tail->Name == Case.Binders[0]->Name && Tail->Name != "_")
    Report.error(File, Tail->Range,
                 "this pattern binds '" + Tail->Name + "' twice");
  return !IsEnclosed || expect(")") ? 2 : 0;
}

} // namespace lockstep::sewell
