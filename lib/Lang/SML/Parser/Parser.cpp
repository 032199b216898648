// Tokens, names and limits: what every part of the grammar stands on.

#include "Parser/Parser.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sml {

using namespace syntax;

Parser::Parser(const SourceFile &File, Tree &Nodes, Fixities &Infixes,
               Diagnostics &Report)
    : File(File), Nodes(Nodes), Infixes(Infixes), Report(Report),
      In(File, Nodes, Report), Next(In.next()), AfterNext(In.next()) {}

SourceRange Parser::since(SourceRange First) const {
  return {First.Begin, std::max(First.Begin, ConsumedEnd)};
}

Token Parser::advance() {
  ConsumedEnd = here().End;
  return std::exchange(Next, std::exchange(AfterNext, In.next()));
}

bool Parser::accept(StringRef Reserved) {
  if (!at(Reserved))
    return false;
  advance();
  return true;
}

Diagnostic *Parser::error(SourceRange Range, const Twine &Message) {
  Diagnostic *First = In.error(Range, Message);
  Next = AfterNext = In.next();
  return First;
}

Diagnostic *Parser::expected(const Twine &What) {
  if (at(Token::Form::End))
    return error(here(), "expected " + What + ", found the end of the file");
  if (at(Token::Form::Constant))
    return error(here(), "expected " + What + ", found a constant");
  return error(here(),
               "expected " + What + ", found '" + File.text(here()) + "'");
}

void Parser::expect(StringRef Reserved) {
  if (!accept(Reserved))
    expected("'" + Reserved + "'");
}

void Parser::expectClosing(StringRef Reserved, SourceRange Opening) {
  if (accept(Reserved))
    return;
  if (Diagnostic *Error = expected("'" + Reserved + "'"))
    Error->note(Opening, "to go with this '" + File.text(Opening) + "'");
}

llvm::SaveAndRestore<size_t> Parser::nest(size_t Levels) {
  if (!In.hasFailed() && (Depth + Levels > MaxNesting || isStackLow())) {
    Report.limit(File, here(),
                 "the program is nested too deeply; the limit is " +
                     Twine(MaxNesting) + " levels");
    In.stop();
    Next = AfterNext = In.next();
  }
  return {Depth, Depth + Levels};
}

LongName Parser::parseLongName(const Twine &What) {
  if (!at(Token::Form::Identifier))
    expected(What);
  return advance().Word;
}

LongName Parser::parseShortName(const Twine &What) {
  if (!Next.Word.Qualifiers.empty())
    expected(What + " without a dot");
  return parseLongName(What);
}

std::optional<Fixity> Parser::infixAhead(bool TakesEquals) const {
  bool IsName = at(Token::Form::Identifier) || (TakesEquals && at("="));
  const Fixity *Status = IsName && Next.Word.Qualifiers.empty()
                             ? Infixes.find(Next.Word.Id)
                             : nullptr;
  if (!Status || Status->Kind == Fixity::Form::Nonfix)
    return std::nullopt;
  return *Status;
}

// value-name ::= 'op'? (longid | '=')
LongName Parser::parseValueName() {
  SourceRange Start = here();
  bool HasOp = accept("op");
  if (!HasOp && infixAhead(/*TakesEquals=*/true))
    error(here(), "'" + Next.Word.Id->Text +
                      "' is infix, so it needs an operand on each side, or "
                      "'op' before it");
  LongName Result = at("=") ? advance().Word : parseLongName("a name");
  Result.HasOp = HasOp;
  Result.Range = since(Start);
  return Result;
}

// bound-name ::= 'op'? id
// Nothing else could be meant, so an infix name may go without its `op`.
LongName Parser::parseBoundName() {
  bool HasOp = accept("op");
  LongName Result = parseShortName("a name");
  Result.HasOp = HasOp;
  return Result;
}

// label ::= id | a numeral that does not start with 0
Name Parser::parseLabel() {
  StringRef Text = File.text(here());
  if (!at(Token::Form::Constant) || Text.starts_with("0") ||
      !llvm::all_of(Text, llvm::isDigit))
    return parseShortName("a label");
  return {intern(Text), advance().Word.Range};
}

// program ::= (declaration* | expression) (';' program)?
std::optional<Declarations> Parser::parseProgram() {
  Declarations Program;
  bool IsAtStart = true;
  while (!at(Token::Form::End)) {
    SourceRange Start = here();
    if (accept(";"))
      Program.push_back(
          Nodes.add(Declaration{Declaration::Form::Semicolon, Start}));
    else if (const Declaration *Parsed = parseDeclaration(Level::Top))
      Program.push_back(Parsed);
    else if (!atAtom() && !atControl())
      expected("a declaration");
    else if (IsAtStart)
      Program.push_back(parseTopLevelExpression());
    else if (Diagnostic *Error = expected("a declaration"))
      Error->note("an expression on its own needs a ';' before it");
    IsAtStart = File.text(Start) == ";";
  }
  if (In.hasFailed())
    return std::nullopt;
  return Program;
}

} // namespace lockstep::sml
