// The text of a program, and positions in it.

#ifndef LOCKSTEP_SUPPORT_SOURCEFILE_H
#define LOCKSTEP_SUPPORT_SOURCEFILE_H

#include "lockstep/Support/LLVM.h"

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace lockstep {

class Diagnostics;

/// The bytes [Begin, End) of a SourceFile's text.
struct SourceRange {
  uint32_t Begin = 0;
  uint32_t End = 0;

  /// From the start of this range to the end of \p Last.
  SourceRange to(SourceRange Last) const { return {Begin, Last.End}; }
};

/// A position as messages name it. Lines and columns count from 1, and columns
/// count characters. Line 0 means no position.
struct Place {
  StringRef File;
  unsigned Line = 0;
  unsigned Column = 0;

  explicit operator bool() const { return Line != 0; }
  bool operator==(const Place &) const = default;
};

/// Prints `file:line:column`.
raw_ostream &operator<<(raw_ostream &Out, const Place &Where);

class SourceFile {
public:
  /// \p Text must be UTF-8 with `\n` line ends.
  SourceFile(std::string Name, std::string Text);

  /// Reads \p Path, or standard input for `-`, and converts it to UTF-8 with
  /// `\n` line ends. Reports why and returns null when that cannot be done.
  /// Messages call the file \p Shown, unless that is empty.
  static std::unique_ptr<SourceFile> read(StringRef Path, Diagnostics &Report,
                                          StringRef Shown = "");

  StringRef name() const { return Name; }
  StringRef text() const { return Text; }
  StringRef text(SourceRange Range) const {
    return text().slice(Range.Begin, Range.End);
  }
  /// As text, but a character that was saved as Latin-1 is that byte again.
  std::string savedBytes(SourceRange Range) const;

  /// Where \p Range starts. The result refers to this file's name.
  Place place(SourceRange Range) const;
  /// The line that holds the start of \p Range, without its line end.
  SourceRange lineAround(SourceRange Range) const;

private:
  size_t lineIndex(uint32_t Offset) const;

  std::string Name;
  std::string Text;
  std::vector<uint32_t> LineStarts;
  /// The offsets of the bytes that continue a multi-byte character.
  std::vector<uint32_t> Continuations;
  /// The offsets of the characters that were one byte of Latin-1.
  std::vector<uint32_t> Widened;
};

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_SOURCEFILE_H
