#include "Lexer.h"

#include "Spelling.h"
#include "lockstep/Support/Encoding.h"
#include "lockstep/Support/Limits.h"

namespace lockstep::ir {

Lexer::Lexer(const SourceFile &File, Diagnostics &Report)
    : File(File), Report(Report), Rest(File.text()) {
  skipSpace(" \t\n");
  advance();
}

void Lexer::skipSpace(StringRef Blanks) {
  for (Rest = Rest.ltrim(Blanks); Rest.starts_with(";");
       Rest = Rest.ltrim(Blanks))
    Rest = Rest.substr(Rest.find('\n'));
}

/// Takes whatever could belong to a number; the parser says whether it is one.
void Lexer::scanNumber() {
  for (char Last = Rest.front(); !(Rest = Rest.drop_front()).empty();
       Last = Rest.front()) {
    bool IsExponentSign =
        Last == 'e' && (Rest.front() == '+' || Rest.front() == '-');
    if (!isNameCharacter(Rest.front()) && !IsExponentSign)
      return;
  }
}

Lexeme Lexer::scanString() {
  uint32_t Start = offset();
  for (Rest = Rest.drop_front(); !Rest.empty() && Rest.front() != '\n';) {
    if (Rest.consume_front("\""))
      return Lexeme::String;
    if (!Rest.consume_front("\\\\") && !Rest.consume_front("\\\""))
      Rest = Rest.drop_front();
  }
  error({Start, offset()}, "this string has no closing '\"'");
  return Lexeme::End;
}

Lexeme Lexer::scan() {
  if (Rest.empty())
    return Lexeme::End;
  char First = Rest.front();
  if (First == '"')
    return scanString();
  if (Rest.consume_front("->"))
    return Lexeme::Symbol;
  if (llvm::isDigit(First) || First == '-') {
    scanNumber();
    return Lexeme::Number;
  }
  Rest = Rest.drop_front().drop_while(continuesCharacter);
  if (First == '\n')
    return Lexeme::LineEnd;
  bool HasSigil = StringRef("%@#").contains(First) && !Rest.empty() &&
                  isNameCharacter(Rest.front());
  if (!HasSigil && !llvm::isAlpha(First))
    return Lexeme::Symbol;
  Rest = Rest.drop_while(isNameCharacter);
  if (!HasSigil)
    return Lexeme::Word;
  if (First == '#')
    return Lexeme::Abbreviation;
  return First == '%' ? Lexeme::Local : Lexeme::TopLevel;
}

Lexer::Token Lexer::advance() {
  Token Taken = Next;
  ConsumedEnd = Taken.Range.End;
  skipSpace(Taken.Kind == Lexeme::LineEnd ? " \t\n" : " \t");
  uint32_t Start = offset();
  Lexeme Kind = scan();
  if (!Failed)
    Next = {Kind, File.text({Start, offset()}), {Start, offset()}};
  return Taken;
}

bool Lexer::accept(StringRef Text) {
  if (!at(Text))
    return false;
  advance();
  return true;
}

void Lexer::expect(StringRef Text) {
  if (!accept(Text))
    expected("'" + Text + "'");
}

Lexer::Token Lexer::expect(Lexeme Kind, const Twine &What) {
  if (!at(Kind))
    expected(What);
  return advance();
}

void Lexer::expectLineEnd() {
  if (!at(Lexeme::End))
    expect(Lexeme::LineEnd, "the end of the line");
}

void Lexer::expectList(StringRef Open, StringRef Close,
                       function_ref<void()> Item) {
  expect(Open);
  if (accept(Close))
    return;
  do
    Item();
  while (accept(","));
  expect(Close);
}

unsigned Lexer::expectUnsigned(const Twine &What) {
  unsigned Number = 0;
  if (Next.Text.getAsInteger(10, Number))
    expected(What);
  advance();
  return Number;
}

std::string Lexer::expectString() {
  Token Quoted = expect(Lexeme::String, "a string");
  std::string Text;
  for (StringRef Left = Quoted.Text.drop_front(!Failed).drop_back(!Failed);
       !Left.empty() && !Failed;) {
    uint8_t Byte = Left.front();
    size_t Length = 1;
    if (Byte == '\\' && StringRef("n\\\"").contains(Left[1])) {
      Byte = Left[1] == 'n' ? '\n' : Left[1];
      Length = 2;
    } else if (Byte == '\\') {
      Length = 3;
      if (Left.size() < 3 ||
          !llvm::tryGetHexFromNibbles(Left[1], Left[2], Byte))
        error(Quoted.Range,
              "expected n, \\, \" or two hexadecimal digits after a backslash");
    }
    Text += static_cast<char>(Byte);
    Left = Left.substr(Length);
  }
  return Text;
}

std::string Lexer::expectWord(const Twine &What) {
  return at(Lexeme::String) ? expectString()
                            : expect(Lexeme::Word, What).Text.str();
}

void Lexer::stop() {
  Failed = true;
  Rest = Rest.drop_front(Rest.size());
  Next = {};
}

void Lexer::error(SourceRange Range, const Twine &Message) {
  if (!Failed)
    Report.error(File, Range, Message);
  stop();
}

void Lexer::expected(const Twine &What) {
  std::string Found = ("'" + Next.Text + "'").str();
  if (at(Lexeme::End) || at(Lexeme::LineEnd))
    Found = at(Lexeme::End) ? "the end of the file" : "the end of the line";
  else if (Next.Text.size() == 1 && !llvm::isPrint(Next.Text.front()))
    Found = "a control character";
  error(Next.Range, "expected " + What + ", found " + Found);
}

void Lexer::checkNesting(unsigned Depth) {
  if (Failed || (Depth <= MaxNesting && !isStackLow()))
    return;
  Report.limit(File, Next.Range,
               "the IR is nested too deeply; the limit is " +
                   Twine(MaxNesting) + " levels");
  stop();
}

} // namespace lockstep::ir
