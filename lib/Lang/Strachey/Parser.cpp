// A recursive-descent parser for Scott and Strachey's language.

#include "Parser.h"

#include "lockstep/Frontend/TokenParser.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::strachey {

static constexpr StringRef Keywords[] = {"dummy", "rec", "end",   "true",
                                         "false", "ref", "deref", "resultis",
                                         "div",   "mod"};
static constexpr StringRef Symbols[] = {
    "(", ")", ";", ",", "->", ":", ":=", "!", "\\", ".", "§",
    "~", "+", "-", "*", "/",  "=", "<>", "<", "<=", ">", ">="};
static constexpr Alias Aliases[] = {{"λ", "\\"}, {"↑", "ref"}, {"↓", "deref"}};

namespace {
class Parser : TokenParser {
public:
  Parser(const SourceFile &File, Tree &Syntax, Diagnostics &Report)
      : TokenParser(File, {Keywords, Symbols, Aliases}, Report),
        Syntax(Syntax) {}

  void parseProgram() {
    Syntax.Root = parsePhrase();
    expectEnd([&] { parsePhrase(); });
  }

private:
  Phrase *parsePhrase();
  Phrase *parseSequence();
  Phrase *parseClause();
  Phrase *parseBranches(Phrase *Condition);
  Phrase *parseOperation();
  Phrase *parseApplication();
  Phrase *parseOperand();
  Phrase *parseAtom();
  Phrase *parseNumeral();
  Phrase *parseLambda();
  Phrase *parseRecursion();
  SmallVector<std::string, 1> parseCommandNames();

  std::optional<Kind> peekTest() const;
  bool atArgument() const;

  /// A node that reaches from \p First to the last token consumed.
  Phrase *make(Form Shape, SourceRange First, ArrayRef<Phrase *> Parts = {}) {
    return Syntax.add({Shape, since(First), {Parts.begin(), Parts.end()}});
  }

  Tree &Syntax;
};
} // namespace

/// phrase ::= sequence ["resultis" phrase]
Phrase *Parser::parsePhrase() {
  Phrase *First = parseSequence();
  if (!accept("resultis"))
    return First;
  Nesting Level(*this);
  return make(Form::ResultIs, First->Range, {First, parsePhrase()});
}

/// sequence ::= clause [";" sequence]
Phrase *Parser::parseSequence() {
  Phrase *First = parseClause();
  if (!accept(";"))
    return First;
  Nesting Level(*this);
  return make(Form::Sequence, First->Range, {First, parseSequence()});
}

/// clause ::= operation [":=" clause | branches]
Phrase *Parser::parseClause() {
  Phrase *First = parseOperation();
  Nesting Level(*this);
  if (accept(":="))
    return make(Form::Assign, First->Range, {First, parseClause()});
  return at("->") ? parseBranches(First) : First;
}

/// branches ::= "->" phrase "," clause
Phrase *Parser::parseBranches(Phrase *Condition) {
  Token Arrow = advance();
  Phrase *Then = parsePhrase();
  if (!expectClosing(",", Arrow))
    return Then;
  Phrase *Else = parseClause();
  // The layout of a conditional is measured from its condition.
  Arrow.Range = Condition->Range;
  warnIfLayoutMisleads(Arrow, Else->Range);
  return make(Form::Conditional, Condition->Range, {Condition, Then, Else});
}

/// operation ::= application {operator application}
Phrase *Parser::parseOperation() {
  return parseOperators(
      Precedence::Compare, [&] { return parseApplication(); },
      [&](Operator Op, Phrase *Left, Phrase *Right) {
        Phrase *Operation = make(Form::Binary, Left->Range, {Left, Right});
        Operation->Op = Op;
        return Operation;
      });
}

/// test ::= ":" ("T" | "N" | "L" | "C" | "P")
std::optional<Kind> Parser::peekTest() const {
  return at(":") ? summandNamed(peek(1).Text) : std::nullopt;
}

/// No command is an argument, so a `§` here closes, and a `-` subtracts.
bool Parser::atArgument() const {
  static constexpr StringRef Starts[] = {"(",   "true",  "false", "~",
                                         "ref", "deref", ":",     "\\"};
  return at(TokenKind::Name) || at(TokenKind::Number) ||
         llvm::any_of(Starts, [&](StringRef Start) { return at(Start); });
}

/// application ::= operand {operand | test | "!"}
Phrase *Parser::parseApplication() {
  Phrase *Left = parseOperand();
  Nesting Chain(*this);
  while (at("!") || atArgument()) {
    if (accept("!")) {
      Left = make(Form::Do, Left->Range, Left);
    } else if (std::optional<Kind> Summand = peekTest()) {
      advance();
      advance();
      Left = make(Form::Test, Left->Range, Left);
      Left->Summand = *Summand;
    } else {
      Left = make(Form::Apply, Left->Range, {Left, parseOperand()});
    }
    Chain.deepen();
  }
  return Left;
}

/// operand ::= ("ref" | "deref" | ":") operand | lambda | recursion | numeral
///           | atom
Phrase *Parser::parseOperand() {
  Nesting Level(*this);
  SourceRange First = peek().Range;
  if (accept("ref"))
    return make(Form::Reference, First, parseOperand());
  if (accept("deref"))
    return make(Form::Dereference, First, parseOperand());
  if (accept(":"))
    return make(Form::Quote, First, parseOperand());
  if (at("\\"))
    return parseLambda();
  if (at("rec") || at("§"))
    return parseRecursion();
  if (at(TokenKind::Number) || at("-") || at("~"))
    return parseNumeral();
  return parseAtom();
}

/// atom ::= "dummy" | "true" | "false" | identifier | "(" phrase ")"
Phrase *Parser::parseAtom() {
  const Token &First = peek();
  if (accept("dummy"))
    return make(Form::Dummy, First.Range);
  if (accept("true") || accept("false")) {
    Phrase *Constant = make(Form::Truth, First.Range);
    Constant->Truth = First.is("true");
    return Constant;
  }
  if (accept("(")) {
    Phrase *Inside = parsePhrase();
    expectClosing(")", First);
    Inside->Range = since(First.Range);
    return Inside;
  }
  expectName("a command or an expression");
  Phrase *Identifier = make(Form::Identifier, First.Range);
  Identifier->Names = {First.Text};
  return Identifier;
}

/// numeral ::= ["-" | "~"] digits
Phrase *Parser::parseNumeral() {
  SourceRange First = peek().Range;
  Integer Number = parseSignedDigits();
  Phrase *Numeral = make(Form::Numeral, First);
  Numeral->Number = std::move(Number);
  return Numeral;
}

/// lambda ::= "\" identifier "." phrase
Phrase *Parser::parseLambda() {
  SourceRange First = advance().Range;
  const Token &Parameter = peek();
  expectName("a parameter");
  expect(".");
  Phrase *Lambda = make(Form::Lambda, First, parsePhrase());
  Lambda->Names = {Parameter.Text};
  return Lambda;
}

/// recursion ::= "rec" names ":" phrase {"," phrase} "end"
///             | "§" names ":" phrase {"," phrase} "§"
Phrase *Parser::parseRecursion() {
  const Token &Opener = advance();
  SmallVector<std::string, 1> Names = parseCommandNames();
  SourceRange Heading = since(Opener.Range);
  bool IsWhole = expect(":");
  SmallVector<Phrase *, 3> Bodies;
  do
    Bodies.push_back(parsePhrase());
  while (accept(","));
  IsWhole &= expectClosing(Opener.is("§") ? "§" : "end", Opener);
  if (IsWhole && Names.size() != Bodies.size())
    Report.error(File, Heading,
                 "expected a command for each name: " + Twine(Names.size()) +
                     " in all, found " + Twine(Bodies.size()));
  Phrase *Recursion = make(Form::Recursion, Opener.Range, Bodies);
  Recursion->Names = std::move(Names);
  return Recursion;
}

/// names ::= identifier {"," identifier}, all distinct
SmallVector<std::string, 1> Parser::parseCommandNames() {
  SmallVector<std::string, 1> Names;
  llvm::StringSet<> Seen;
  do {
    const Token &Name = peek();
    if (expectName("a name for a command") && !Seen.insert(Name.Text).second)
      Report.error(File, Name.Range, "'" + Name.Text + "' is declared twice");
    Names.push_back(Name.Text);
  } while (accept(","));
  return Names;
}

void parse(const SourceFile &File, Tree &Syntax, Diagnostics &Report) {
  Parser(File, Syntax, Report).parseProgram();
}

} // namespace lockstep::strachey
