// One run of a tool: its settings, its messages, and the program that it works
// on. The process ends while the session is alive, so that no time goes into
// freeing what it holds.

#ifndef LOCKSTEP_LIB_DRIVER_SESSION_H
#define LOCKSTEP_LIB_DRIVER_SESSION_H

#include "Options.h"
#include "lockstep/Driver/Driver.h"

namespace lockstep::driver {

class Session {
public:
  explicit Session(PipelineMaker MakePipeline);

  const PipelineMaker MakePipeline;
  Settings Options;
  Diagnostics Report;
  RuleLog Log;

  // Set by load.
  const Language *Lang = nullptr;
  std::unique_ptr<SourceFile> File;
  std::unique_ptr<Program> Checked;
  /// The operands that name source files, and those after them.
  ArrayRef<StringRef> Paths;
  ArrayRef<StringRef> OtherOperands;
  NamedIntegers Arguments;
  /// What the program is run with, its name first.
  std::vector<std::string> CommandLine;

  /// One for each time that the program has been lowered.
  std::deque<ir::Module> Modules;

  enum class Purpose { Interpret, Compile };

  /// Reads and checks the program that the first operands name, and takes the
  /// others as its arguments. Returns false after reporting an error.
  bool load(Purpose Goal);

  /// Sets Lang, for the file \p Path, and checks the options against it.
  bool chooseDialect(StringRef Path, Purpose Goal);
  /// The language that the options or \p Path call for, or null.
  const Language *findLanguage(StringRef Path) const;
  /// How many of the operands name source files.
  size_t countSources() const;
  /// Whether the arguments are any words, not `name=value`.
  bool hasCommandLine() const;
  /// Reports wrong usage if writing \p Output would destroy a source file.
  bool checkOutputSparesSources(StringRef Output);
  /// A run of the program on the streams of this process.
  Execution execution() const;

  /// For commands that run the program inside this process; an executable does
  /// this for itself.
  void warnOfUnusedArguments();

  StringRef libraryFolder() const { return LibraryFolder; }

  /// Reports wrong usage.
  Diagnostic &misuse(const Twine &Message) {
    return Report.fail(ExitStatus::Usage, Message);
  }

  /// Prints the messages so far, after the output so far.
  void flush();
  /// Prints the last messages, and the counts of rules if they are wanted.
  void conclude();

  /// Ends the process with the status that the messages call for.
  [[noreturn]] void finish() { finish({Report.status()}); }
  /// Ends the process as the program's run ended.
  [[noreturn]] void finish(const Outcome &End);

private:
  const Language *chooseLanguage(StringRef Path);
  void checkVariants(Purpose Goal);
  void checkDialect(Purpose Goal);
  void takeArguments();

  std::string LibraryFolder;
};

/// Whether \p Word names a file with an extension of \p Lang.
bool isSourceOf(const Language &Lang, StringRef Word);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_SESSION_H
