#include "lockstep/Frontend/Scanner.h"

#include "lockstep/Frontend/Spelling.h"
#include "lockstep/Support/Encoding.h"
#include "lockstep/Support/Limits.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace lockstep {

/// Text with more stray characters than this is no program with mistakes in it.
static constexpr size_t MostStrays = 10'000;

namespace {
class Scanner {
public:
  Scanner(const SourceFile &File, const Lexicon &Words, Diagnostics &Report)
      : File(File), Words(Words), Report(Report), Rest(File.text()) {}

  std::vector<Token> run();

private:
  uint32_t offset() const { return File.text().size() - Rest.size(); }
  bool take(ArrayRef<Alias> Forms, std::string &Text) {
    return takeAlias(Rest, Forms, Text);
  }
  bool takeIf(bool (*Accepts)(char), std::string &Text);
  void skipSpace();
  void skipComment();
  void skipStray();
  std::optional<TokenKind> scanToken(std::string &Text);
  TokenKind scanWord(std::string &Text);
  bool scanSymbol(std::string &Text);
  TokenKind classify(StringRef Text) const;

  const SourceFile &File;
  const Lexicon &Words;
  Diagnostics &Report;
  StringRef Rest;
  std::optional<uint32_t> EndOfStray;
};
} // namespace

static bool startsName(char Byte) { return llvm::isAlpha(Byte) || Byte == '_'; }

bool Scanner::takeIf(bool (*Accepts)(char), std::string &Text) {
  if (Rest.empty() || !Accepts(Rest.front()))
    return false;
  Text += Rest.front();
  Rest = Rest.drop_front();
  return true;
}

void Scanner::skipComment() {
  uint32_t Start = offset();
  if (!takeComment(Rest))
    Report.error(File, {Start, Start + 2}, UnclosedComment);
}

void Scanner::skipSpace() {
  while (true) {
    if (Rest.starts_with("(*"))
      skipComment();
    else if (size_t Size = spaceAt(Rest))
      Rest = Rest.drop_front(Size);
    else
      return;
  }
}

/// Skips one character. A run of them is one mistake.
void Scanner::skipStray() {
  uint32_t Start = offset();
  StringRef Stray = Rest.take_front(llvm::getNumBytesForUTF8(Rest.front()));
  Rest = Rest.drop_front(Stray.size());
  if (std::exchange(EndOfStray, offset()) == Start)
    return;
  if (Stray.size() == 1 && !llvm::isPrint(Stray.front()))
    Report.error(File, {Start, offset()},
                 "unexpected control character 0x" + llvm::toHex(Stray));
  else
    Report.error(File, {Start, offset()},
                 "unexpected character '" + Stray + "'");
}

TokenKind Scanner::classify(StringRef Text) const {
  if (llvm::is_contained(Words.Keywords, Text))
    return TokenKind::Keyword;
  return startsName(Text.front()) ? TokenKind::Name : TokenKind::Symbol;
}

/// Finishes the word that \p Text starts.
TokenKind Scanner::scanWord(std::string &Text) {
  while (takeIf(startsName, Text) || takeIf(llvm::isDigit, Text) ||
         take(PrintedSuffixes, Text) || take(PrintedLetters, Text)) {
  }
  for (const Alias &Form : Words.Aliases)
    if (Text == Form.Written)
      Text = Form.Meant;
  return classify(Text);
}

/// Takes the longest symbol that fits.
bool Scanner::scanSymbol(std::string &Text) {
  Alias Best;
  auto Consider = [&](const Alias &Form) {
    if (Form.Written.size() > Best.Written.size() &&
        Rest.starts_with(Form.Written))
      Best = Form;
  };
  for (const Alias &Form : Words.Aliases)
    Consider(Form);
  for (StringRef Symbol : Words.Symbols)
    Consider({Symbol, Symbol});
  for (const Alias &Form : PrintedSymbols)
    Consider(Form);
  return !Best.Written.empty() && take(Best, Text);
}

std::optional<TokenKind> Scanner::scanToken(std::string &Text) {
  if (takeIf(startsName, Text) || take(PrintedLetters, Text))
    return scanWord(Text);
  while (takeIf(llvm::isDigit, Text)) {
  }
  if (!Text.empty())
    return TokenKind::Number;
  if (scanSymbol(Text))
    return classify(Text);
  return std::nullopt;
}

std::vector<Token> Scanner::run() {
  std::vector<Token> Tokens;
  size_t Count = 0;
  size_t Strays = 0;
  for (skipSpace(); !Rest.empty(); skipSpace()) {
    uint32_t Start = offset();
    if (++Count > MaxTokens) {
      Report.limit(File, {Start, Start + 1},
                   "the program is too long; the limit is " + Twine(MaxTokens) +
                       " tokens");
      Tokens.clear();
      break;
    }
    std::string Text;
    if (std::optional<TokenKind> Kind = scanToken(Text))
      Tokens.push_back({*Kind, std::move(Text), {Start, offset()}});
    else if (++Strays <= MostStrays)
      skipStray();
    else
      break;
  }
  // A missing token is best pointed at where the last one ends.
  uint32_t End = Tokens.empty() ? 0 : Tokens.back().Range.End;
  Tokens.push_back({TokenKind::End, "", {End, End}});
  return Tokens;
}

std::vector<Token> scan(const SourceFile &File, const Lexicon &Words,
                        Diagnostics &Report) {
  return Scanner(File, Words, Report).run();
}

} // namespace lockstep
