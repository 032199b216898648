#include "LineReader.h"

#include "lockstep/Support/Encoding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace lockstep::systems {

static constexpr StringRef Arrows[] = {"->", "→", "−→", "⟶", "−>", "–>"};

/// The length of the arrow or the punctuation that starts \p Rest, or 0.
size_t LineReader::symbolAt(StringRef Rest) const {
  for (StringRef Arrow : Arrows)
    if (Rest.starts_with(Arrow))
      return Arrow.size();
  return Punctuation.contains(Rest.front());
}

void LineReader::split(StringRef Line) {
  Words.clear();
  while (!Line.empty()) {
    if (size_t Space = spaceAt(Line)) {
      Line = Line.drop_front(Space);
      continue;
    }
    size_t Size = symbolAt(Line);
    if (Size == 0)
      while (Size < Line.size() && !spaceAt(Line.substr(Size)) &&
             !symbolAt(Line.substr(Size)))
        ++Size;
    auto Begin = static_cast<uint32_t>(Line.data() - Job.File.text().data());
    StringRef Text = Line.take_front(Size);
    Words.push_back({llvm::is_contained(Arrows, Text) ? Arrows[0] : Text,
                     {Begin, static_cast<uint32_t>(Begin + Size)}});
    Line = Line.drop_front(Size);
  }
}

void LineReader::forEachLine(function_ref<void()> Parse) {
  for (StringRef Line : llvm::split(Job.File.text(), '\n')) {
    split(Line.split('#').first);
    if (Words.empty())
      continue;
    Position = 0;
    HasFailed = false;
    Parse();
    if (!atEnd())
      expected("the end of the line");
    llvm::raw_string_ostream Out(Normal);
    printString(Out, Words, /*IsSpaced=*/true);
    Out << '\n';
  }
  if (Normal.empty())
    Job.Report.error(Job.File, {}, "the file is empty, or has only comments");
}

bool LineReader::at(StringRef Text, size_t Ahead) const {
  return !HasFailed && Position + Ahead < Words.size() &&
         Words[Position + Ahead].Text == Text;
}

bool LineReader::accept(StringRef Text) {
  bool IsThere = at(Text);
  Position += IsThere;
  return IsThere;
}

void LineReader::expect(StringRef Text) {
  if (!accept(Text))
    expected("'" + Text + "'");
}

Word LineReader::expectWord(const Twine &What) {
  if (atWord())
    return Words[Position++];
  expected(What);
  return {};
}

std::vector<Word> LineReader::words() {
  std::vector<Word> Found;
  while (atWord() || at(","))
    if (!accept("ε") && !(Punctuation.contains(',') && accept(",")))
      Found.push_back(Words[Position++]);
  return Found;
}

void LineReader::reject(SourceRange Range, const Twine &Message) {
  if (!std::exchange(HasFailed, true))
    Job.Report.error(Job.File, Range, Message);
}

void LineReader::expected(const Twine &What) {
  if (Position == Words.size())
    reject({line().End, line().End},
           "expected " + What + ", found the end of the line");
  else
    reject(Words[Position].Range,
           "expected " + What + ", found '" + Words[Position].Text + "'");
}

bool isOneCharacter(StringRef Text) {
  return !Text.empty() && Text.size() == llvm::getNumBytesForUTF8(Text.front());
}

std::vector<Word> splitCharacters(ArrayRef<Word> Words) {
  std::vector<Word> Characters;
  for (auto [Rest, Range] : Words) {
    while (!Rest.empty()) {
      uint32_t Size = llvm::getNumBytesForUTF8(Rest.front());
      Characters.push_back(
          {Rest.take_front(Size), {Range.Begin, Range.Begin + Size}});
      Rest = Rest.substr(Size);
      Range.Begin += Size;
    }
  }
  return Characters;
}

void printString(raw_ostream &Out, ArrayRef<Word> Symbols, bool IsSpaced) {
  llvm::ListSeparator Space(IsSpaced ? " " : "");
  for (const Word &Each : Symbols)
    Out << Space << Each.Text;
  if (Symbols.empty())
    Out << "ε";
}

unsigned NameTable::add(StringRef Name) {
  auto [Entry, IsNew] = Numbers.try_emplace(Name, Names.size());
  if (IsNew)
    Names.push_back(Name);
  return Entry->second;
}

std::optional<unsigned> NameTable::find(StringRef Name) const {
  auto Found = Numbers.find(Name);
  return Found == Numbers.end() ? std::nullopt : std::optional(Found->second);
}

} // namespace lockstep::systems
