// The grammar of programs, and of the expressions that bind no variable.

#include "Parser.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::sewell {

static bool isAnyOf(const Token &Next, ArrayRef<StringRef> Spellings) {
  return llvm::any_of(Spellings, [&](StringRef Each) { return Next.is(Each); });
}

/// `-` starts no argument, so that `f -1` subtracts.
static bool startsArgument(const Token &Next) {
  static constexpr StringRef Starts[] = {"(",    "[",     "{",    "!",   "#",
                                         "~",    "not",   "ref",  "inl", "inr",
                                         "true", "false", "skip", "let", "fn"};
  return Next.Kind == TokenKind::Name || Next.Kind == TokenKind::Number ||
         isAnyOf(Next, Starts);
}

static bool startsExpression(const Token &Next) {
  return startsArgument(Next) || isAnyOf(Next, {"-", "if", "while", "case"});
}

/// program ::= [ store ] sequence
void Parser::parseProgram() {
  if (atStoreLine())
    parseStoreLine();
  Program.Root = parseSequence();
  while (!at(TokenKind::End)) {
    expected(startsExpression(peek()) ? "';'" : "the end of the program");
    advance();
    skipTo(StringRef(";"));
    if (accept(";"))
      parseSequence();
  }
}

/// A record of integers is a store when a program starts on a later line.
bool Parser::atStoreLine() const {
  if (!at("{"))
    return at(TokenKind::Name) && peek(1).is("->");
  if (peek(2).is("->"))
    return true;
  size_t Last = 1;
  while (peek(Last).Kind == TokenKind::Name && peek(Last + 1).is("=")) {
    Last += isAnyOf(peek(Last + 2), {"-", "~"}) ? 3 : 2;
    if (peek(Last).Kind != TokenKind::Number)
      return false;
    Last += peek(Last + 1).is(",") ? 2 : 1;
  }
  const Token &After = peek(Last + 1);
  return peek(Last).is("}") && startsExpression(After) &&
         File.place(After.Range).Line > File.place(peek(Last).Range).Line;
}

/// store ::= entries | '{' [ entries ] '}'
/// entries ::= name ( '->' | '=' ) integer [ ',' entries ]
void Parser::parseStoreLine() {
  const Token &Opener = peek();
  accept("{");
  for (bool HasMore = !at("}"); HasMore; HasMore = accept(",")) {
    const Token *Name = expectName("a location");
    if (!Name || !(accept("=") || expect("->")))
      break;
    bool IsNegative = accept("-") || accept("~");
    if (!at(TokenKind::Number)) {
      expected("an integer");
      break;
    }
    Integer Value = *Integer::parse(advance().Text);
    if (!Program.Defaults.emplace(Name->Text, IsNegative ? -Value : Value)
             .second)
      Report.error(File, Name->Range,
                   "the store gives '" + Name->Text + "' two values");
  }
  if (Opener.is("{"))
    expectClosing("}", Opener);
}

/// sequence ::= assignment [ ';' sequence ]
Expr *Parser::parseSequence() {
  Expr *First = parseAssignment();
  if (StrayElses != 0 && accept("else"))
    --StrayElses;
  else if (!accept(";"))
    return First;
  Nesting Inside(*this);
  Expr *Rest = parseSequence();
  return make(Form::Sequence, First->Extent, {First, Rest});
}

/// assignment ::= infix [ ':' type | ':=' assignment ]
Expr *Parser::parseAssignment() {
  Expr *Left = parseInfix(Precedence::Or, &Parser::parseCons);
  if (at(":")) {
    requireLevel(Level::L2, advance().Range, "type annotations");
    Expr *Annotated = ascribe(Left, parseType());
    Annotated->Range = Annotated->Extent = since(Left->Extent);
    return Annotated;
  }
  if (!accept(":="))
    return Left;
  Nesting Inside(*this);
  Expr *Right = parseAssignment();
  return make(Form::Assign, Left->Extent, {Left, Right});
}

Expr *Parser::ascribe(Expr *Phrase, Type *Annotation) {
  Expr *Annotated = Program.Exprs.make(Form::Ascribe, Phrase->Extent, Phrase);
  Annotated->Annotation = Annotation;
  return Annotated;
}

/// infix ::= cons { ( 'or' | 'and' | comparison ) cons }
Expr *Parser::parseInfix(Precedence Loosest, Expr *(Parser::*Operand)()) {
  return parseOperators(
      Loosest, [&] { return (this->*Operand)(); },
      [&](Operator Op, Expr *Left, Expr *Right) {
        Expr *Joined = make(isLogical(Op) ? Form::Logical : Form::Operation,
                            Left->Extent, {Left, Right});
        Joined->Op = Op;
        return Joined;
      });
}

/// cons ::= application { arithmetic application } [ '::' cons ]
Expr *Parser::parseCons() {
  Expr *Head = parseInfix(Precedence::Add, &Parser::parseApplication);
  if (!at("::"))
    return Head;
  requireLevel(Level::L3, advance().Range, "lists");
  Nesting Inside(*this);
  Expr *Tail = parseCons();
  return make(Form::Cons, Head->Extent, {Head, Tail});
}

/// application ::= prefix { prefix }
Expr *Parser::parseApplication() {
  Expr *Applied = parsePrefix();
  Nesting Chain(*this);
  while (startsArgument(peek())) {
    // In L1, two phrases side by side most likely lack a separator.
    if (tier() == Level::L1 && !Applied->is(Form::Fn) &&
        !Applied->is(Form::Variable) && !Applied->is(Form::Apply))
      break;
    Chain.deepen();
    Expr *Argument = parsePrefix();
    Applied = make(Form::Apply, Applied->Extent, {Applied, Argument});
    requireLevel(Level::L2, Applied->Range, "function applications");
  }
  return Applied;
}

/// prefix ::= ( '!' | 'not' | 'ref' ) prefix | negation | projection
///          | ( 'inl' | 'inr' ) prefix [ ':' type ] | atom
Expr *Parser::parsePrefix() {
  Nesting Inside(*this);
  SourceRange Start = peek().Range;
  if (accept("!"))
    return parseUnary(Form::Deref, Start);
  if (accept("not"))
    return parseUnary(Form::Not, Start);
  if (accept("ref")) {
    requireLevel(Level::L3, Start, "references");
    return parseUnary(Form::Ref, Start);
  }
  if (at("-") || at("~"))
    return parseNegation();
  if (at("#"))
    return parseProjection();
  if (!at("inl") && !at("inr"))
    return parseAtom();
  requireLevel(Level::L3, Start, "sums");
  Expr *Injection =
      parseUnary(advance().is("inl") ? Form::Inl : Form::Inr, Start);
  if (accept(":"))
    Injection->Annotation = parseType();
  Injection->Range = Injection->Extent = since(Start);
  return Injection;
}

Expr *Parser::parseUnary(Form Kind, SourceRange Start) {
  Expr *Operand = parsePrefix();
  return make(Kind, Start, Operand);
}

/// negation ::= ( '-' | '~' ) ( number | prefix )
Expr *Parser::parseNegation() {
  SourceRange Start = advance().Range;
  if (!at(TokenKind::Number))
    return parseUnary(Form::Negate, Start);
  Integer Magnitude = *Integer::parse(advance().Text);
  Expr *Literal = make(Form::Int, Start);
  Literal->Number = -Magnitude;
  return Literal;
}

/// projection ::= '#' ( '1' | '2' | label ) prefix
Expr *Parser::parseProjection() {
  SourceRange Start = advance().Range;
  if (at(TokenKind::Name)) {
    StringRef Label = Types.save(advance().Text);
    requireLevel(Level::L3, since(Start), "records");
    Expr *Projection = parseUnary(Form::Field, Start);
    Projection->Name = Label;
    return Projection;
  }
  bool IsFirst = peek().Text == "1";
  if (!IsFirst && peek().Text != "2")
    expected("1, 2 or a label after '#'");
  if (at(TokenKind::Number))
    advance();
  requireLevel(Level::L3, since(Start), "pairs");
  return parseUnary(IsFirst ? Form::First : Form::Second, Start);
}

/// atom ::= number | name | 'true' | 'false' | 'skip' | parentheses | record
///        | list | if | while | fn | let | case
Expr *Parser::parseAtom() {
  if (at(TokenKind::Number))
    return parseLeaf(Form::Int);
  if (at(TokenKind::Name))
    return parseLeaf(Form::Variable);
  if (at("true") || at("false"))
    return parseLeaf(Form::Bool);
  if (at("skip"))
    return parseLeaf(Form::Skip);

  static constexpr std::pair<StringRef, Expr *(Parser::*)()> Compounds[] = {
      {"(", &Parser::parseParentheses}, {"{", &Parser::parseRecord},
      {"[", &Parser::parseList},        {"if", &Parser::parseIf},
      {"while", &Parser::parseWhile},   {"fn", &Parser::parseFn},
      {"let", &Parser::parseLet},       {"case", &Parser::parseCase}};
  for (const auto &[Opener, Parse] : Compounds)
    if (at(Opener))
      return (this->*Parse)();
  expected("an expression");
  return make(Form::Error, peek().Range);
}

Expr *Parser::parseLeaf(Form Kind) {
  const Token &Word = advance();
  Expr *Leaf = make(Kind, Word.Range);
  Leaf->Truth = Word.is("true");
  if (Kind == Form::Int)
    Leaf->Number = *Integer::parse(Word.Text);
  if (Kind == Form::Variable)
    Leaf->Name = Types.save(Word.Text);
  return Leaf;
}

/// parentheses ::= '(' [ sequence [ ',' sequence ] ] ')'
Expr *Parser::parseParentheses() {
  const Token &Opener = advance();
  if (accept(")"))
    return make(Form::Skip, Opener.Range);
  Expr *First = parseSequence();
  if (!at(",")) {
    expectClosing(")", Opener);
    First->Extent = since(Opener.Range);
    return First;
  }
  requireLevel(Level::L3, advance().Range, "pairs");
  Expr *Second = parseSequence();
  if (at(",")) {
    Report.error(File, peek().Range,
                 "a pair has exactly two parts; nest pairs, or use a record");
    skipTo({});
  }
  expectClosing(")", Opener);
  return make(Form::Pair, Opener.Range, {First, Second});
}

/// record ::= '{' [ label '=' sequence { ',' label '=' sequence } ] '}'
Expr *Parser::parseRecord() {
  SourceRange Start = peek().Range;
  SmallVector<Expr *> Parts;
  const Labels *Fields =
      parseFields("=", [&] { Parts.push_back(parseSequence()); });
  Expr *Record = make(Form::Record, Start, Parts);
  Record->Fields = Fields;
  return Record;
}

/// list ::= '[' [ sequence { ',' sequence } ] ']'
Expr *Parser::parseList() {
  const Token &Opener = advance();
  requireLevel(Level::L3, Opener.Range, "lists");
  SmallVector<Expr *> Elements;
  Nesting Chain(*this);
  for (bool HasMore = !at("]"); HasMore; HasMore = accept(",")) {
    Elements.push_back(parseSequence());
    Chain.deepen();
  }
  expectClosing("]", Opener);
  Expr *List = make(Form::Nil, Opener.Range);
  for (Expr *Element : llvm::reverse(Elements))
    List = make(Form::Cons, Opener.Range, {Element, List});
  return List;
}

Expr *Parser::parseCondition(StringRef Closer) {
  Expr *Condition = parseSequence();
  if (!expect(Closer) && !startsExpression(peek())) {
    skipTo({Closer, ";"});
    accept(Closer);
  }
  return Condition;
}

/// if ::= 'if' sequence 'then' assignment 'else' assignment
Expr *Parser::parseIf() {
  const Token &Keyword = advance();
  Expr *Condition = parseCondition("then");
  Expr *Then = parseAssignment();
  if (!accept("else")) {
    bool IsCutShort = at(";");
    if (Diagnostic *Error = expected("'else'")) {
      Error->note(Keyword.Range, "this 'if' needs both of its branches");
      if (IsCutShort)
        Error->note("a branch stops at ';' unless it is in parentheses");
    }
    StrayElses += IsCutShort;
    return make(Form::Error, Keyword.Range);
  }
  Expr *Else = parseAssignment();
  warnIfLayoutMisleads(Keyword, Else->Extent);
  return make(Form::If, Keyword.Range, {Condition, Then, Else});
}

/// while ::= 'while' sequence 'do' assignment
Expr *Parser::parseWhile() {
  const Token &Keyword = advance();
  Expr *Condition = parseCondition("do");
  Expr *Body = parseAssignment();
  warnIfLayoutMisleads(Keyword, Body->Extent);
  return make(Form::While, Keyword.Range, {Condition, Body});
}

} // namespace lockstep::sewell
