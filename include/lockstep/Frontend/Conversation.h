// What a front end gives `lockstep repl`: a program that grows an entry at a
// time, and runs on the oracle as it does.

#ifndef LOCKSTEP_FRONTEND_CONVERSATION_H
#define LOCKSTEP_FRONTEND_CONVERSATION_H

#include "lockstep/Frontend/Language.h"

#include <atomic>

namespace lockstep {

/// All of it outlives the conversation.
struct ConversationSetting {
  const LanguageOptions &Options;
  StringRef LibraryFolder;
  /// Has no errors at the start of an entry.
  Diagnostics &Report;
  RuleLog &Log;
  Execution &Run;
  /// While it is set, evaluation stops with a limit.
  const std::atomic<bool> &IsInterrupted;
};

/// The files that are given to it must outlive it.
class Conversation {
public:
  virtual ~Conversation() = default;

  /// Whether \p Text is an entry, though perhaps a wrong one, or needs more.
  virtual bool isComplete(StringRef Text) = 0;

  /// Checks and runs \p Entry, and prints what it binds. After an error it
  /// binds nothing, but the store keeps any changes. Returns how the program
  /// ends, if it has asked to.
  virtual std::optional<Outcome> enter(const SourceFile &Entry) = 0;

  /// Only checks \p Phrase, an expression, and gives its type; or "" after an
  /// error. A language that has typing derivations leaves one in the log.
  virtual std::string typeOf(const SourceFile &Phrase) = 0;

  /// Whether it has typing derivations, and transitions to trace.
  virtual bool showsRules() const { return false; }
  /// Calls \p Follow with a machine for \p Phrase, on a copy of the store.
  virtual void trace(const SourceFile & /*Phrase*/,
                     function_ref<Outcome(const Oracle &)> /*Follow*/) {}

  /// Ends the program as its last entry would.
  virtual Outcome finish() { return {}; }
};

inline Outcome interruption() {
  return {ExitStatus::Limit, Diagnostic::error("interrupted")};
}

/// Whether the first of \p Messages is about the very end of \p Text, or about
/// a comment that is still open there.
bool stopsShort(Diagnostics &Messages, StringRef Text);

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_CONVERSATION_H
