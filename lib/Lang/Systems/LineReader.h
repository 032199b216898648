// What the four formats share: a statement is a line of words, and `#` starts a
// comment. They do not use the common scanner, because `(*` and any other
// characters may be the symbols of an alphabet.

#ifndef LOCKSTEP_LIB_LANG_SYSTEMS_LINEREADER_H
#define LOCKSTEP_LIB_LANG_SYSTEMS_LINEREADER_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::systems {

struct Word {
  StringRef Text;
  SourceRange Range;
};

class LineReader {
public:
  /// An arrow, and each character of \p Punctuation, is a word by itself.
  LineReader(const FrontendJob &Job, StringRef Punctuation)
      : Job(Job), Punctuation(Punctuation) {}

  /// Calls \p Parse on each line that has words, and then expects its end.
  void forEachLine(function_ref<void()> Parse);

  /// Also true after an error, so that a line has at most one.
  bool atEnd() const { return HasFailed || Position == Words.size(); }
  bool at(StringRef Text, size_t Ahead = 0) const;
  bool accept(StringRef Text);
  void expect(StringRef Text);
  /// Any word but punctuation. Its text is empty after an error.
  Word expectWord(const Twine &What);
  /// The words up to the next punctuation, leaving out commas and `ε`.
  std::vector<Word> words();
  void reject(SourceRange Range, const Twine &Message);
  SourceRange line() const {
    return Words.front().Range.to(Words.back().Range);
  }

  /// The lines so far, without comments and with one space between words.
  const std::string &normalText() const { return Normal; }

private:
  void split(StringRef Line);
  size_t symbolAt(StringRef Rest) const;
  bool atWord() const { return !atEnd() && !symbolAt(Words[Position].Text); }
  void expected(const Twine &What);

  const FrontendJob &Job;
  StringRef Punctuation;
  std::vector<Word> Words;
  size_t Position = 0;
  bool HasFailed = false;
  std::string Normal;
};

bool isOneCharacter(StringRef Text);
/// Makes a word of each character, for an alphabet that needs no spaces.
std::vector<Word> splitCharacters(ArrayRef<Word> Words);
/// Prints a string of symbols, or `ε` if it is empty.
void printString(raw_ostream &Out, ArrayRef<Word> Symbols, bool IsSpaced);

/// Numbers names from 0, in the order in which they are first seen.
class NameTable {
public:
  unsigned add(StringRef Name);
  std::optional<unsigned> find(StringRef Name) const;
  ArrayRef<StringRef> names() const { return Names; }

private:
  std::map<StringRef, unsigned> Numbers;
  std::vector<StringRef> Names;
};

} // namespace lockstep::systems

#endif // LOCKSTEP_LIB_LANG_SYSTEMS_LINEREADER_H
