// Checks the arguments against the program's inputs, and gives their values.

#include "Arguments.h"

#include "Console.h"
#include "Decimal.h"
#include "Vector.h"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstring>

namespace lockstep::runtime {

namespace {
struct Argument {
  const char *Name;
  const char *Digits;
  bool IsNegative;
  /// Not among the program's inputs, and not yet written by lockstepArgEcho.
  bool NeedsEcho;

  Word value() const { return parseDecimal(Digits, IsNegative); }
};

struct Spelling {
  const char *Printed;
  char Plain;
};
} // namespace

static constexpr Spelling Spellings[] = {
    {"ℓ", 'l'}, {"′", '\''}, {"’", '\''}, {"₀", '0'}, {"₁", '1'},
    {"₂", '2'}, {"₃", '3'},  {"₄", '4'},  {"₅", '5'}, {"₆", '6'},
    {"₇", '7'}, {"₈", '8'},  {"₉", '9'}};

/// Sorted by name.
static constinit Vector<Argument> Arguments;

static std::span<const InputInfo> inputs() {
  return {LockstepProgram.Inputs, LockstepProgram.InputCount};
}

/// The first entry of a sorted table whose name is not before \p Name.
template <typename Table>
static auto lowerBound(const Table &Entries, const char *Name) {
  return std::partition_point(Entries.begin(), Entries.end(), [&](auto &Entry) {
    return strcmp(Entry.Name, Name) < 0;
  });
}

template <typename Table>
static auto *findByName(const Table &Entries, const char *Name) {
  auto Found = lowerBound(Entries, Name);
  bool IsThere = Found != Entries.end() && strcmp(Found->Name, Name) == 0;
  return IsThere ? &*Found : nullptr;
}

static bool consume(const char *&Text, const char *Prefix) {
  size_t Size = strlen(Prefix);
  bool Matches = strncmp(Text, Prefix, Size) == 0;
  Text += Matches ? Size : 0;
  return Matches;
}

static char consumeCharacter(const char *&Text) {
  for (const Spelling &Symbol : Spellings)
    if (consume(Text, Symbol.Printed))
      return Symbol.Plain;
  return *Text++;
}

/// name ::= (letter | `_`) (letter | digit | `_` | `'`)*
/// Returns it in plain ASCII, or null if the text is not one.
static const char *parseName(const char *Text, const char *End) {
  Vector<char> Name;
  while (Text != End) {
    unsigned char Next = consumeCharacter(Text);
    bool MayFollow = isdigit(Next) || Next == '\'';
    if (!isalpha(Next) && Next != '_' && (Name.empty() || !MayFollow))
      return nullptr;
    Name.push(static_cast<char>(Next));
  }
  if (Name.empty())
    return nullptr;
  Name.push('\0');
  return Name.begin();
}

/// argument ::= name `=` [`-` | `~` | `−`] digits
static Argument parseArgument(const char *Text) {
  const char *Equals = strchr(Text, '=');
  const char *Name = Equals ? parseName(Text, Equals) : nullptr;
  if (!Name)
    fail(ExitStatus::Usage,
         "error: expected an argument of the form name=value, found '%s'",
         Text);
  const char *Digits = Equals + 1;
  bool HasSign =
      consume(Digits, "-") || consume(Digits, "~") || consume(Digits, "−");
  if (!isDecimal(Digits))
    fail(ExitStatus::Usage,
         "error: the value of '%s' must be a decimal integer, not '%s'", Name,
         Equals + 1);
  while (Digits[0] == '0' && Digits[1] != '\0')
    ++Digits;
  bool IsNegative = HasSign && *Digits != '0';
  const InputInfo *Input = findByName(inputs(), Name);
  if (Input && Input->IsNatural && IsNegative)
    fail(ExitStatus::Usage,
         "error: '%s' is a natural number, so it cannot be -%s", Name, Digits);
  return {Name, Digits, IsNegative, /*NeedsEcho=*/!Input};
}

static void addArgument(Argument New) {
  if (findByName(Arguments, New.Name))
    fail(ExitStatus::Usage, "error: '%s' is given more than once", New.Name);
  size_t Index = lowerBound(Arguments, New.Name) - Arguments.begin();
  Arguments.push(New);
  std::rotate(&Arguments[Index], Arguments.end() - 1, Arguments.end());
}

[[noreturn]] static void printHelp(const char *ProgramName) {
  printf("usage: %s [name=value ...]\n\n", ProgramName);
  puts(inputs().empty() ? "This program has no inputs." : "Inputs:");
  for (const InputInfo &Input : inputs())
    printf("  %s=<%s>\n", Input.Name,
           Input.IsNatural ? "natural number" : "integer");
  finish(ExitStatus::Success);
}

void parseArguments(const char *ProgramName, std::span<char *> Texts) {
  for (const char *Text : Texts)
    if (strcmp(Text, "--help") == 0 || strcmp(Text, "-h") == 0)
      printHelp(ProgramName);
  for (const char *Text : Texts)
    addArgument(parseArgument(Text));
  for (const Argument &Given : Arguments)
    if (Given.NeedsEcho)
      fprintf(stderr, "warning: the program never mentions '%s'\n", Given.Name);
}

Word lockstepArgGiven(const char *Name) {
  return findByName(Arguments, Name) != nullptr;
}

Word lockstepArgValue(const char *Name) {
  const Argument *Given = findByName(Arguments, Name);
  return Given ? Given->value() : 0;
}

void lockstepArgEcho(const char *Before) {
  Argument *End = *Before ? lowerBound(Arguments, Before) : Arguments.end();
  for (Argument &Given : std::span(Arguments.begin(), End)) {
    if (!Given.NeedsEcho)
      continue;
    Given.NeedsEcho = false;
    writeString(Given.Name);
    writeString(" = ");
    lockstepWriteInt(Given.value());
    writeString("\n");
  }
}

} // namespace lockstep::runtime
