#include "lockstep/Support/Diagnostics.h"

#include "lockstep/Support/Encoding.h"

#include <algorithm>
#include <map>

namespace lockstep {

static constexpr size_t MostMessagesShown = 20;
/// How many bytes of a long line are shown on each side of the caret.
static constexpr uint32_t ExcerptReach = 100;

Diagnostic Diagnostic::error(const Twine &Message) {
  return {Severity::Error, nullptr, {}, Message.str()};
}

Diagnostic Diagnostic::error(const SourceFile &File, SourceRange Range,
                             const Twine &Message) {
  return {Severity::Error, &File, Range, Message.str()};
}

Diagnostic Diagnostic::error(Place Where, const Twine &Message) {
  return {Severity::Error, nullptr, {}, Message.str(), {}, Where};
}

Diagnostic &Diagnostic::note(SourceRange At, const Twine &Text) {
  Notes.push_back({Severity::Note, File, At, Text.str()});
  return *this;
}

Diagnostic &Diagnostic::note(const SourceFile &Other, SourceRange At,
                             const Twine &Text) {
  Notes.push_back({Severity::Note, &Other, At, Text.str()});
  return *this;
}

Diagnostic &Diagnostic::note(const Twine &Text) {
  Notes.push_back({Severity::Note, nullptr, {}, Text.str()});
  return *this;
}

static void printColoured(raw_ostream &Out, raw_ostream::Colors Colour,
                          const Twine &Text) {
  Out.changeColor(Colour, /*Bold=*/true) << Text;
  Out.resetColor();
}

static void printSeverity(raw_ostream &Out, Severity Level) {
  switch (Level) {
  case Severity::Error:
    return printColoured(Out, raw_ostream::RED, "error: ");
  case Severity::Warning:
    return printColoured(Out, raw_ostream::MAGENTA, "warning: ");
  case Severity::Note:
    return printColoured(Out, raw_ostream::CYAN, "note: ");
  }
}

/// The part of \p Line near \p Caret, cut between characters.
static SourceRange excerptOf(StringRef Text, SourceRange Line, uint32_t Caret) {
  SourceRange Shown = {Caret - std::min(Caret - Line.Begin, ExcerptReach),
                       std::min(Line.End, Caret + ExcerptReach)};
  while (Shown.Begin < Caret && continuesCharacter(Text[Shown.Begin]))
    ++Shown.Begin;
  while (Shown.End < Line.End && continuesCharacter(Text[Shown.End]))
    ++Shown.End;
  return Shown;
}

/// One \p Fill for each character of \p Text. Tabs stay, to keep alignment.
static std::string underline(StringRef Text, char Fill) {
  std::string Marks;
  for (char Byte : Text)
    if (!continuesCharacter(Byte))
      Marks += Byte == '\t' ? '\t' : Fill;
  return Marks;
}

/// Control characters in a program must not reach the terminal.
static void printVisibly(raw_ostream &Out, StringRef Text) {
  for (char Byte : Text) {
    bool IsControl = static_cast<unsigned char>(Byte) < ' ' && Byte != '\t';
    Out << (IsControl ? '?' : Byte);
  }
}

static void printExcerpt(raw_ostream &Out, const SourceFile &File,
                         SourceRange Range) {
  SourceRange Line = File.lineAround(Range);
  SourceRange Shown = excerptOf(File.text(), Line, Range.Begin);
  StringRef Lead = Shown.Begin > Line.Begin ? "..." : "";
  std::string Number = std::to_string(File.place(Range).Line);

  Out << "  " << Number << " | " << Lead;
  printVisibly(Out, File.text(Shown));
  Out << (Shown.End < Line.End ? "...\n" : "\n");

  std::string Marks =
      underline(File.text({Range.Begin, std::min(Range.End, Shown.End)}), '~');
  Marks.replace(0, 1, "^");
  Out.indent(Number.size() + 2) << " | ";
  Out.indent(Lead.size()) << underline(File.text({Shown.Begin, Range.Begin}),
                                       ' ');
  printColoured(Out, raw_ostream::GREEN, Marks);
  Out << '\n';
}

void Diagnostic::print(raw_ostream &Out) const {
  Out.changeColor(raw_ostream::SAVEDCOLOR, /*Bold=*/true);
  if (File || Where)
    Out << (File ? File->place(Range) : Where) << ": ";
  else if (Level != Severity::Note)
    Out << "lockstep: ";
  printSeverity(Out, Level);
  Out << Message << '\n';
  if (File)
    printExcerpt(Out, *File, Range);
  for (const Diagnostic &Note : Notes)
    Note.print(Out);
}

Diagnostic &Diagnostics::add(ExitStatus Kind, Diagnostic Message) {
  if (Kind == ExitStatus::Success)
    Message.Level = Severity::Warning;
  Status = std::max(Status, Kind);
  return Waiting.emplace_back(std::move(Message));
}

Diagnostic &Diagnostics::error(const SourceFile &File, SourceRange Range,
                               const Twine &Message) {
  return add(ExitStatus::Rejected, Diagnostic::error(File, Range, Message));
}

Diagnostic &Diagnostics::limit(const SourceFile &File, SourceRange Range,
                               const Twine &Message) {
  return add(ExitStatus::Limit, Diagnostic::error(File, Range, Message));
}

Diagnostic &Diagnostics::fail(ExitStatus Kind, const Twine &Message) {
  return add(Kind, Diagnostic::error(Message));
}

Diagnostic &Diagnostics::warning(const SourceFile &File, SourceRange Range,
                                 const Twine &Message) {
  return add(ExitStatus::Success, Diagnostic::error(File, Range, Message));
}

Diagnostic &Diagnostics::warning(const Twine &Message) {
  return add(ExitStatus::Success, Diagnostic::error(Message));
}

std::vector<Diagnostic> Diagnostics::take() {
  std::map<const SourceFile *, size_t> Ranks;
  std::multimap<std::pair<size_t, size_t>, Diagnostic *> ByPosition;
  for (Diagnostic &Message : Waiting) {
    size_t Rank = 0;
    if (Message.File)
      Rank = Ranks.try_emplace(Message.File, Ranks.size()).first->second;
    ByPosition.emplace(std::pair(Rank, Message.Range.Begin), &Message);
  }
  std::vector<Diagnostic> Sorted;
  for (const auto &[Position, Message] : ByPosition)
    Sorted.push_back(std::move(*Message));
  Waiting.clear();
  return Sorted;
}

void Diagnostics::flush(raw_ostream &Out) {
  // Errors and warnings are capped apart, so warnings never hide an error.
  size_t Errors = 0;
  size_t Warnings = 0;
  size_t Hidden = 0;
  for (const Diagnostic &Message : take()) {
    size_t &Seen = Message.Level == Severity::Error ? Errors : Warnings;
    if (++Seen <= MostMessagesShown)
      Message.print(Out);
    else
      ++Hidden;
  }
  if (Hidden)
    Out << "lockstep: " << Hidden << " more not shown\n";
}

StringRef closestSpelling(StringRef Word, ArrayRef<StringRef> Candidates) {
  StringRef Best;
  unsigned BestDistance =
      std::min<size_t>((Word.size() + 4) / 3, Word.size() - 1) + 1;
  for (StringRef Candidate : Candidates) {
    unsigned Distance = Word.edit_distance_insensitive(
        Candidate, /*AllowReplacements=*/true, BestDistance);
    if (Distance < BestDistance) {
      Best = Candidate;
      BestDistance = Distance;
    }
  }
  return Best;
}

} // namespace lockstep
