// Follows section 2 of the Definition. It also takes the symbols that a PDF
// gives for some operators, and any bytes but control characters in a string.

#include "Parser/Lexer.h"

#include "lockstep/Frontend/Spelling.h"
#include "lockstep/Support/Encoding.h"
#include "lockstep/Support/Limits.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace lockstep::sml {

using syntax::Constant;

/// What may start a type variable.
static constexpr Alias PrintedPrimes[] = {
    {"’", "'"}, {"′", "'"}, {"\u0092", "'"}};

static constexpr StringRef Blanks = " \t\n\f\v";
static constexpr StringRef SymbolCharacters = "!%&$#+-/:<=>?@\\~`^|*";

static bool isReserved(Symbol Word) {
  static const llvm::DenseSet<Symbol> Words = [] {
    llvm::DenseSet<Symbol> All;
    for (StringRef Each : llvm::split(
             "abstype and andalso as case datatype do else end eqtype "
             "exception fn fun functor handle if in include infix infixr let "
             "local nonfix of op open orelse raise rec sharing sig signature "
             "struct structure then type val where while with withtype "
             ": :> | = => -> #",
             ' '))
      All.insert(intern(Each));
    return All;
  }();
  return Words.contains(Word);
}

static bool takePrinted(StringRef &Rest, ArrayRef<Alias> Forms,
                        std::string &Text) {
  return !Rest.empty() && !llvm::isASCII(Rest.front()) &&
         takeAlias(Rest, Forms, Text);
}

StringRef Lexer::take(size_t Count) {
  return std::exchange(Rest, Rest.substr(Count)).take_front(Count);
}

void Lexer::stop() {
  HasFailed = true;
  take(Rest.size());
}

Diagnostic *Lexer::error(SourceRange Range, const Twine &Message) {
  Diagnostic *First = HasFailed ? nullptr : &Report.error(File, Range, Message);
  stop();
  return First;
}

void Lexer::skipComment() {
  uint32_t Start = offset();
  if (!takeComment(Rest))
    error({Start, Start + 2}, UnclosedComment);
}

void Lexer::skipSpace() {
  while (true) {
    if (Rest.starts_with("(*"))
      skipComment();
    else if (take(spaceAt(Rest)).empty())
      return;
  }
}

std::string Lexer::scanAlphanumeric() {
  std::string Text;
  do
    Text += take(Rest.find_if_not([](char Byte) {
      return llvm::isAlnum(Byte) || Byte == '_' || Byte == '\'';
    }));
  while (takePrinted(Rest, PrintedLetters, Text) ||
         takePrinted(Rest,
                     Text.empty() ? PrintedPrimes : ArrayRef(PrintedSuffixes),
                     Text));
  return Text;
}

std::string Lexer::scanSymbolic() {
  std::string Text;
  do
    Text += take(Rest.find_first_not_of(SymbolCharacters));
  while (takePrinted(Rest, PrintedSymbols, Text));
  return Text;
}

// longid ::= (alphanumeric '.')* (alphanumeric | symbolic)
void Lexer::scanIdentifier(Token &Next) {
  uint32_t Start = offset();
  std::string Text = scanAlphanumeric();
  while (!Text.empty() && peek() == '.' &&
         (llvm::isAlpha(peek(1)) || SymbolCharacters.contains(peek(1)))) {
    take(1);
    Next.Word.Qualifiers.push_back(intern(Text));
    Text = scanAlphanumeric();
  }
  if (Text.empty())
    Text = scanSymbolic();
  if (Text.empty()) {
    take(1);
    Rest = Rest.drop_while(continuesCharacter);
    StringRef Stray = File.text({Start, offset()});
    if (Stray.size() == 1 && !llvm::isPrint(Stray.front()))
      error({Start, offset()}, "a control character cannot stand here");
    else
      error({Start, offset()}, "'" + Stray + "' cannot stand here");
    return;
  }
  Next.Word.Id = intern(Text);
  Next.Kind = Token::Form::Identifier;
  if (Text.front() == '\'')
    Next.Kind = Token::Form::TypeVariable;
  else if (Next.Word.Qualifiers.empty() && isReserved(Next.Word.Id))
    Next.Kind = Token::Form::Reserved;
}

/// Returns whether there was either.
bool Lexer::scanFractionAndExponent() {
  uint32_t Start = offset();
  auto DigitsAfter = [&](size_t Prefix) {
    if (llvm::isDigit(peek(Prefix)))
      Rest = Rest.drop_front(Prefix).drop_while(llvm::isDigit);
  };
  if (peek() == '.')
    DigitsAfter(1);
  if (llvm::toLower(peek()) == 'e')
    DigitsAfter(peek(1) == '~' ? 2 : 1);
  return offset() != Start;
}

// number ::= '~'? digits ('.' digits)? (('e' | 'E') '~'? digits)?
//          | '~'? '0x' hexdigits | '0w' digits | '0wx' hexdigits
Constant Lexer::scanNumber() {
  bool IsNegative = !llvm::isDigit(peek());
  Rest = Rest.drop_until(llvm::isDigit);
  uint32_t Start = offset();
  auto HasPrefix = [&](StringRef Prefix, bool (*IsDigit)(char)) {
    return IsDigit(peek(Prefix.size())) && Rest.consume_front(Prefix);
  };
  bool IsHexWord = !IsNegative && HasPrefix("0wx", llvm::isHexDigit);
  bool IsWord = IsHexWord || (!IsNegative && HasPrefix("0w", llvm::isDigit));
  bool IsHex = IsHexWord || (!IsWord && HasPrefix("0x", llvm::isHexDigit));
  StringRef Digits =
      take(Rest.find_if_not(IsHex ? llvm::isHexDigit : llvm::isDigit));
  if (!IsWord && !IsHex && scanFractionAndExponent())
    return {Constant::Form::Real, 0,
            ((IsNegative ? "~" : "") + File.text({Start, offset()})).str()};
  Integer Magnitude = *Integer::parse(Digits, IsHex ? 16 : 10);
  return {IsWord ? Constant::Form::Word : Constant::Form::Integer,
          IsNegative ? -Magnitude : Magnitude};
}

std::optional<unsigned> Lexer::scanCode(size_t Digits, unsigned Base) {
  unsigned Code = 0;
  if (Rest.size() < Digits || Rest.take_front(Digits).getAsInteger(Base, Code))
    return std::nullopt;
  take(Digits);
  return Code;
}

void Lexer::scanEscape(std::string &Bytes) {
  constexpr StringRef Letters = "abtnvfr\"\\";
  constexpr StringRef Meanings = "\a\b\t\n\v\f\r\"\\";
  uint32_t Start = offset();
  take(1);
  std::optional<unsigned> Code;
  if (Blanks.contains(peek())) {
    Rest = Rest.ltrim(Blanks);
    if (!Rest.consume_front("\\"))
      error({Start, Start + 1}, "this gap in a string has no closing '\\'");
    return;
  }
  if (Letters.contains(peek()))
    Code = Meanings[Letters.find(take(1))];
  else if (peek() == '^' && peek(1) >= '@' && peek(1) <= '_')
    Code = take(2).back() - '@';
  else if (Rest.consume_front("u"))
    Code = scanCode(4, 16);
  else
    Code = scanCode(3, 10);

  if (!Code)
    error({Start, Start + 2}, "unknown escape; write '\\\\' for a backslash");
  else if (*Code > UINT8_MAX)
    error({Start, offset()}, "a character's code is at most 255");
  else
    Bytes += static_cast<char>(*Code);
}

Constant Lexer::scanText() {
  uint32_t Start = offset();
  bool IsCharacter = Rest.consume_front("#");
  StringRef Closing = Rest.starts_with("\"") ? "\"" : "”";
  take(Closing.size());
  std::string Bytes;
  while (!HasFailed && !Rest.consume_front(Closing)) {
    uint32_t Here = offset();
    if (Rest.empty() || peek() == '\n') {
      error({Start, Here}, "this string has no closing '\"' on its line");
    } else if (peek() == '\\') {
      scanEscape(Bytes);
    } else if (llvm::isASCII(peek()) && !llvm::isPrint(peek()) &&
               peek() != '\t') {
      error({Here, Here + 1}, "a control character needs an escape here");
    } else if (llvm::isASCII(peek())) {
      Bytes += take(1);
    } else {
      Rest = Rest.drop_front().drop_while(continuesCharacter);
      Bytes += File.savedBytes({Here, offset()});
    }
  }
  if (!IsCharacter)
    return {Constant::Form::String, 0, std::move(Bytes)};
  if (Bytes.size() != 1)
    error({Start, offset()}, "a character constant holds exactly one byte");
  return {Constant::Form::Character, static_cast<unsigned char>(Bytes[0])};
}

void Lexer::scan(Token &Next) {
  auto Follows = [&](StringRef Prefix, auto IsNext) {
    return Rest.starts_with(Prefix) && IsNext(Rest.substr(Prefix.size()));
  };
  auto IsDigit = [](StringRef Text) {
    return !Text.empty() && llvm::isDigit(Text.front());
  };
  auto IsQuote = [](StringRef Text) {
    return Text.starts_with("\"") || Text.starts_with("“") ||
           Text.starts_with("”");
  };
  if (IsDigit(Rest) || Follows("~", IsDigit) || Follows("∼", IsDigit) ||
      Follows("˜", IsDigit)) {
    Next = {Token::Form::Constant, {}, Nodes.add(scanNumber())};
  } else if (IsQuote(Rest) || Follows("#", IsQuote)) {
    Next = {Token::Form::Constant, {}, Nodes.add(scanText())};
  } else if (StringRef("()[]{},;_").contains(peek()) ||
             Rest.starts_with("...")) {
    Next.Kind = Token::Form::Reserved;
    Next.Word.Id = intern(take(peek() == '.' ? 3 : 1));
  } else {
    scanIdentifier(Next);
  }
}

Token Lexer::next() {
  uint32_t EndOfLast = offset();
  skipSpace();
  uint32_t Start = offset();
  Token Next;
  if (!Rest.empty() && ++Count > MaxTokens) {
    Report.limit(File, {Start, Start + 1},
                 "the file is too long; the limit is " + Twine(MaxTokens) +
                     " tokens");
    stop();
  }
  if (!Rest.empty())
    scan(Next);
  if (HasFailed || Next.Kind == Token::Form::End)
    return {Token::Form::End, {{intern(""), {EndOfLast, EndOfLast}}}};
  Next.Word.Range = {Start, offset()};
  return Next;
}

} // namespace lockstep::sml
