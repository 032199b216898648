#include "Arguments.h"

#include "lockstep/Frontend/Scanner.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::driver {

/// The scanner decides, so that a name means here what it does in a program.
static std::optional<std::string> parseName(StringRef Text) {
  SourceFile Word("", Text.str());
  Diagnostics Ignored;
  std::vector<Token> Tokens = scan(Word, {}, Ignored);
  const Token &First = Tokens.front();
  if (First.Kind != TokenKind::Name || Word.text(First.Range) != Text)
    return std::nullopt;
  return First.Text;
}

static std::optional<Integer> parseValue(StringRef Text) {
  if (Text.consume_front("~") || Text.consume_front("−"))
    return Integer::parse(("-" + Text).str());
  return Integer::parse(Text);
}

NamedIntegers parseArguments(ArrayRef<StringRef> Words, Diagnostics &Report) {
  NamedIntegers Arguments;
  for (StringRef Word : Words) {
    auto [NameText, ValueText] = Word.split('=');
    std::optional<std::string> Name = parseName(NameText);
    std::optional<Integer> Value = parseValue(ValueText);
    if (!Name || !Word.contains('='))
      Report.fail(ExitStatus::Usage,
                  "expected an argument of the form name=value, found '" +
                      Word + "'");
    else if (!Value)
      Report.fail(ExitStatus::Usage, "the value of '" + *Name +
                                         "' must be a decimal integer, not '" +
                                         ValueText + "'");
    else if (!Arguments.try_emplace(*Name, *Value).second)
      Report.fail(ExitStatus::Usage, "'" + *Name + "' is given more than once");
  }
  return Arguments;
}

void checkArguments(const NamedIntegers &Arguments, ArrayRef<Input> Inputs,
                    Diagnostics &Report) {
  for (const Input &Each : Inputs) {
    auto Given = Arguments.find(Each.Name);
    if (Each.IsNatural && Given != Arguments.end() &&
        Given->second.isNegative())
      Report.fail(ExitStatus::Usage,
                  "'" + Each.Name + "' is a natural number, so it cannot be " +
                      Given->second.toString());
  }
}

void warnOfUnusedArguments(const NamedIntegers &Arguments,
                           ArrayRef<Input> Inputs, Diagnostics &Report) {
  llvm::StringSet<> Mentioned;
  for (const Input &Each : Inputs)
    Mentioned.insert(Each.Name);
  for (const auto &[Name, Value] : Arguments)
    if (!Mentioned.contains(Name))
      Report.warning("the program never mentions '" + Name + "'");
}

std::vector<std::string> commandLine(StringRef Executable,
                                     const NamedIntegers &Arguments) {
  std::vector<std::string> Words = {Executable.str()};
  for (const auto &[Name, Value] : Arguments)
    Words.push_back(Name + "=" + Value.toString());
  return Words;
}

} // namespace lockstep::driver
