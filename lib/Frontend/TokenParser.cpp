#include "lockstep/Frontend/TokenParser.h"

#include "lockstep/Support/Limits.h"

namespace lockstep {

/// How many tokens must parse after an error before the next is believed.
static constexpr size_t TokensToResynchronise = 3;
static constexpr size_t Forever = std::numeric_limits<size_t>::max();

TokenParser::TokenParser(const SourceFile &File, const Lexicon &Words,
                         Diagnostics &Report)
    : File(File), Report(Report), Tokens(scan(File, Words, Report)) {
  // With characters dropped, any syntax error may be the scanner's doing.
  if (Report.hasErrors()) {
    QuietUntil = Forever;
  } else if (at(TokenKind::End)) {
    Report.error(File, peek().Range, "expected a program, found an empty file");
    QuietUntil = Forever;
  }
}

const Token &TokenParser::peek(size_t Ahead) const {
  return Tokens[std::min(Position + Ahead, Tokens.size() - 1)];
}

const Token &TokenParser::advance() {
  const Token &Taken = peek();
  if (Taken.Kind != TokenKind::End)
    ++Position;
  return Taken;
}

bool TokenParser::accept(StringRef Spelling) {
  if (!at(Spelling))
    return false;
  advance();
  return true;
}

SourceRange TokenParser::since(SourceRange First) const {
  uint32_t End = Position == 0 ? 0 : Tokens[Position - 1].Range.End;
  return {First.Begin, std::max(End, First.Begin)};
}

Diagnostic *TokenParser::expected(const Twine &What) {
  bool IsConsequence = Position < QuietUntil;
  QuietUntil = std::max(QuietUntil, Position + TokensToResynchronise);
  if (IsConsequence)
    return nullptr;
  SourceRange Range = peek().Range;
  if (at(TokenKind::End))
    return &Report.error(File, Range,
                         "expected " + What + ", found the end of the file");
  return &Report.error(
      File, Range, "expected " + What + ", found '" + File.text(Range) + "'");
}

bool TokenParser::expect(StringRef Spelling) {
  if (accept(Spelling))
    return true;
  expected("'" + Spelling + "'");
  return false;
}

bool TokenParser::expectClosing(StringRef Spelling, const Token &Opener) {
  if (accept(Spelling))
    return true;
  if (Diagnostic *Error = expected("'" + Spelling + "'"))
    Error->note(Opener.Range,
                "to match this '" + File.text(Opener.Range) + "'");
  skipTo(Spelling);
  accept(Spelling);
  return false;
}

const Token *TokenParser::expectName(const Twine &What) {
  if (at(TokenKind::Name))
    return &advance();
  expected(What);
  return nullptr;
}

Integer TokenParser::parseSignedDigits() {
  bool IsNegative = accept("-") || accept("~");
  if (!at(TokenKind::Number)) {
    if (Diagnostic *Error = expected("digits after the sign"))
      Error->note("to negate an expression, subtract it from 0");
    return 0;
  }
  Integer Size = *Integer::parse(advance().Text);
  return IsNegative ? -Size : Size;
}

void TokenParser::expectEnd() {
  if (!at(TokenKind::End))
    expected("the end of the program");
}

void TokenParser::expectEnd(function_ref<void()> ParseRest) {
  while (!at(TokenKind::End)) {
    expectEnd();
    skipTo({";"});
    if (advance().is(";"))
      ParseRest();
    else
      QuietUntil = Forever;
  }
}

void TokenParser::skipTo(ArrayRef<StringRef> Stops) {
  auto IsNext = [&](StringRef Spelling) { return at(Spelling); };
  for (size_t Open = 0; !at(TokenKind::End); advance()) {
    bool Closes = at(")") || at("]") || at("}");
    if (Open == 0 && (Closes || llvm::any_of(Stops, IsNext)))
      break;
    Open += at("(") || at("[") || at("{");
    Open -= Closes;
  }
  QuietUntil = std::max(QuietUntil, Position + TokensToResynchronise);
}

TokenParser::Nesting::Nesting(TokenParser &Parser)
    : Parser(Parser), Outer(Parser.Depth) {
  deepen();
}

void TokenParser::Nesting::deepen() {
  if (++Parser.Depth > MaxNesting || isStackLow())
    Parser.reportTooDeep();
}

void TokenParser::reportTooDeep() {
  if (Report.status() != ExitStatus::Limit)
    Report.limit(File, peek().Range,
                 "the program is nested too deeply; the limit is " +
                     Twine(MaxNesting) + " levels");
  Position = Tokens.size() - 1;
  QuietUntil = Forever;
}

std::optional<Operator> TokenParser::peekOperator() const {
  for (int Index = 0; Index <= static_cast<int>(Operator::Mod); ++Index)
    if (auto Op = static_cast<Operator>(Index); at(spelling(Op)))
      return Op;
  return std::nullopt;
}

void TokenParser::warnIfLayoutMisleads(const Token &Keyword, SourceRange Body) {
  if (!at(";") || peek(1).Kind == TokenKind::End)
    return;
  auto StartsLine = [&](SourceRange Range) {
    return File.text({File.lineAround(Range).Begin, Range.Begin})
        .ltrim()
        .empty();
  };
  SourceRange Following = peek(1).Range;
  Place Head = File.place(Keyword.Range);
  Place Inside = File.place(Body);
  Place Next = File.place(Following);
  size_t HeadIndent =
      File.text(File.lineAround(Keyword.Range)).find_first_not_of(" \t");

  bool IsUnderBody = StartsLine(Following) && Next.Column >= Inside.Column &&
                     Next.Column > Head.Column;
  bool IsBesideIndentedBody = Next.Line == Inside.Line && StartsLine(Body) &&
                              Inside.Column > HeadIndent + 1;
  bool IsBracketed =
      File.text(Body).starts_with("(") && File.text(Body).ends_with(")");
  if (!IsUnderBody && (!IsBesideIndentedBody || IsBracketed))
    return;
  Report
      .warning(File, Following,
               "this is indented as part of the '" + Keyword.Text +
                   "', which stops at the ';' before it")
      .note(Keyword.Range,
            "to include it, put parentheses around the body of this '" +
                Keyword.Text + "'");
}

} // namespace lockstep
