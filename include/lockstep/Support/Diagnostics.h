// Errors and warnings: collected as values, and printed with their source line.

#ifndef LOCKSTEP_SUPPORT_DIAGNOSTICS_H
#define LOCKSTEP_SUPPORT_DIAGNOSTICS_H

#include "lockstep/Support/ExitStatus.h"
#include "lockstep/Support/SourceFile.h"

#include <deque>

namespace lockstep {

enum class Severity { Error, Warning, Note };

struct Diagnostic {
  Severity Level = Severity::Error;
  const SourceFile *File = nullptr; ///< Null for a message with no place.
  SourceRange Range;
  std::string Message;
  std::vector<Diagnostic> Notes;
  Place Where; ///< Stands in for File and Range when the text is not at hand.

  static Diagnostic error(const Twine &Message);
  static Diagnostic error(const SourceFile &File, SourceRange Range,
                          const Twine &Message);
  static Diagnostic error(Place Where, const Twine &Message);

  /// Adds a note that points elsewhere in the same file.
  Diagnostic &note(SourceRange At, const Twine &Text);
  Diagnostic &note(const SourceFile &Other, SourceRange At, const Twine &Text);
  Diagnostic &note(const Twine &Text);

  /// Prints `file:line:col: error: message`, the line, and a caret range; in
  /// colour if \p Out has colours enabled.
  void print(raw_ostream &Out) const;
};

/// The messages of one run. The references it returns stay valid, for notes.
class Diagnostics {
public:
  /// Rejects the program.
  Diagnostic &error(const SourceFile &File, SourceRange Range,
                    const Twine &Message);
  /// Refuses a program that is too large or too deep.
  Diagnostic &limit(const SourceFile &File, SourceRange Range,
                    const Twine &Message);
  /// Reports an error that has no place in a source file.
  Diagnostic &fail(ExitStatus Kind, const Twine &Message);

  Diagnostic &warning(const SourceFile &File, SourceRange Range,
                      const Twine &Message);
  Diagnostic &warning(const Twine &Message);

  /// A warning if \p Kind is Success.
  Diagnostic &add(ExitStatus Kind, Diagnostic Message);

  bool hasErrors() const { return Status != ExitStatus::Success; }
  /// Success, or the status that the errors so far call for.
  ExitStatus status() const { return Status; }

  /// Gives up the waiting messages, by file and then by position.
  std::vector<Diagnostic> take();
  /// Prints the first of those.
  void flush(raw_ostream &Out);

private:
  std::deque<Diagnostic> Waiting;
  ExitStatus Status = ExitStatus::Success;
};

/// The candidate that \p Word is most likely a misspelling of, or "".
StringRef closestSpelling(StringRef Word, ArrayRef<StringRef> Candidates);

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_DIAGNOSTICS_H
