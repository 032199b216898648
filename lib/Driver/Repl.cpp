// The `repl` command: gathers lines into entries, and carries out the commands
// that start with a colon.

#include "Choices.h"
#include "Commands.h"
#include "Files.h"
#include "Help.h"
#include "Languages.h"
#include "Presentation.h"
#include "Process.h"
#include "Prompt.h"
#include "Streams.h"
#include "lockstep/Frontend/Conversation.h"
#include "lockstep/Support/Encoding.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::driver {

/// Enough for any trace that can be read, and so an endless one ends.
static constexpr uint64_t UsualTraceSteps = 1000;
/// Of a derivation, where no terminal gives one.
static constexpr size_t UsualWidth = 100;

namespace {
class Repl {
public:
  explicit Repl(Session &Job);

  void run();

private:
  struct Directive {
    StringRef Name;
    StringRef Operand;
    StringRef Summary;
    void (Repl::*Run)(StringRef Operand);
    bool ShowsRules = false;
  };
  static ArrayRef<Directive> directives();

  const SourceFile &keep(StringRef Text);
  void enter(const SourceFile &Entry);
  void enterWaiting();
  void obey(StringRef Line);
  void showType(StringRef Phrase);
  void showTrace(StringRef Phrase);
  void showDerivation(StringRef Phrase);
  void load(StringRef Path);
  void showHelp(StringRef);
  [[noreturn]] void quit(StringRef);
  void settle();

  Session &Job;
  Prompt Lines;
  std::string LibraryFolder = installedPath("lib/lockstep");
  Execution Run = Job.execution();
  std::unique_ptr<Conversation> Talk;
  std::vector<std::unique_ptr<SourceFile>> Files;
  /// The lines of an entry that is not complete.
  std::string Waiting;
};
} // namespace

/// Stops at the end of a line, since what follows may be the next entry.
static int64_t readUpToLine(llvm::MutableArrayRef<char> Buffer) {
  int64_t Count = 0;
  for (char &Byte : Buffer) {
    if (int64_t Got = readInputBytes(Byte); Got != 1)
      return Count == 0 ? Got : Count;
    ++Count;
    if (Byte == '\n')
      break;
  }
  return Count;
}

Repl::Repl(Session &Job)
    : Job(Job),
      Talk(Job.Lang->Converse({Job.Options.Dialect, LibraryFolder, Job.Report,
                               Job.Log, Run, Prompt::isInterrupted()})) {
  Run.ReadBytes = readUpToLine;
}

ArrayRef<Repl::Directive> Repl::directives() {
  static constexpr Directive Table[] = {
      {":type", "EXPRESSION", "Print its type, without running it",
       &Repl::showType},
      {":trace", "EXPRESSION", "Print its transitions, on a copy of the store",
       &Repl::showTrace, true},
      {":derive", "EXPRESSION", "Print the derivation of its type",
       &Repl::showDerivation, true},
      {":load", "FILE", "Enter what the file holds", &Repl::load},
      {":help", "", "Print this list", &Repl::showHelp},
      {":quit", "", "End, as Ctrl-D does", &Repl::quit}};
  return Table;
}

const SourceFile &Repl::keep(StringRef Text) {
  return *Files.emplace_back(
      std::make_unique<SourceFile>("<repl>", decodeText(Text).value_or("?")));
}

/// Prints the messages about the last entry, and forgives it.
void Repl::settle() {
  Job.flush();
  Job.Report = Diagnostics();
  Run.Steps = Job.Options.fuel();
}

void Repl::enter(const SourceFile &Entry) {
  if (std::optional<Outcome> End = Talk->enter(Entry))
    Job.finish(*End);
  settle();
}

void Repl::enterWaiting() {
  std::string Text = std::exchange(Waiting, {});
  if (!StringRef(Text).trim().empty())
    enter(keep(Text));
}

void Repl::showType(StringRef Phrase) {
  if (std::string Ty = Talk->typeOf(keep(Phrase)); !Ty.empty())
    standardOutput() << Ty << '\n';
}

void Repl::showTrace(StringRef Phrase) {
  RenderOptions Style = renderOptions(Job.Options);
  Run.Steps = Fuel(Job.Options.MostSteps.value_or(UsualTraceSteps));
  Talk->trace(keep(Phrase), [&](const Oracle &Rules) {
    return trace(
        Rules, Run, Job.Log,
        *allFormats().front().MakeTraceWriter(standardOutput(), Style));
  });
}

void Repl::showDerivation(StringRef Phrase) {
  Recorder Tree;
  Job.Log.record(&Tree);
  Talk->typeOf(keep(Phrase));
  Job.Log.record(nullptr);
  RenderOptions Style = renderOptions(Job.Options);
  Style.Width = Style.Width.value_or(UsualWidth);
  if (Tree.isFull())
    Job.Report.fail(ExitStatus::Limit, "the derivation is too large to show");
  else if (Derivation Typing = Tree.take(); !Typing.empty())
    allFormats().front().WriteDerivation(standardOutput(), Typing, Style);
}

void Repl::load(StringRef Path) {
  if (auto &File =
          Files.emplace_back(SourceFile::read(Path.trim('"'), Job.Report)))
    enter(*File);
}

void Repl::showHelp(StringRef) {
  for (const Directive &Each : directives())
    if (!Each.ShowsRules || Talk->showsRules())
      printHelpRow(standardOutput(), Each.Name + " " + Each.Operand,
                   Each.Summary);
}

void Repl::quit(StringRef) { Job.finish(Talk->finish()); }

void Repl::obey(StringRef Line) {
  auto [Name, Rest] = llvm::getToken(Line);
  StringRef Operand = Rest.trim().rtrim(';');
  const Directive *Found =
      llvm::find_if(directives(), [&](const Directive &Each) {
        return Each.Name.starts_with(Name.rtrim(';'));
      });
  if (Found == directives().end())
    Job.misuse("unknown command '" + Name + "'" +
               suggest(Name, namesOf(directives())))
        .note("':help' lists the commands");
  else if (Found->ShowsRules && !Talk->showsRules())
    Job.misuse("the language '" + Job.Lang->Name + "' has no '" + Found->Name +
               "'");
  else if (Operand.empty() != Found->Operand.empty())
    Job.misuse("'" + Found->Name +
               (Operand.empty() ? "' needs more after it: "
                                : "' takes nothing after it") +
               Found->Operand);
  else
    (this->*Found->Run)(Operand);
  settle();
}

/// A line like `: int` goes on with an entry, and is no command.
static bool isDirective(StringRef Line) {
  Line = Line.ltrim();
  return Line.size() > 1 && Line[0] == ':' && llvm::isAlpha(Line[1]);
}

void Repl::run() {
  if (Job.Report.hasErrors())
    Job.finish();
  if (Lines.isInteractive())
    standardOutput() << Job.Lang->Summary << ". ':help' lists the commands.\n";
  for (StringRef Path : Job.Options.Operands) {
    load(Path);
    settle();
  }
  while (true) {
    std::optional<std::string> Line =
        Lines.readLine(Waiting.empty() ? "- " : "= ");
    if (!Line && Prompt::isInterrupted()) {
      Waiting.clear();
    } else if (!Line) {
      enterWaiting();
      quit("");
    } else if (isDirective(*Line)) {
      enterWaiting();
      obey(*Line);
    } else if (Talk->isComplete(Waiting += *Line + "\n") ||
               StringRef(Waiting).trim().empty()) {
      enterWaiting();
    }
  }
}

void replCommand(Session &Job) {
  Settings &Options = Job.Options;
  if (Options.Operands.empty() && !Options.LanguageName)
    Options.LanguageName = "l3";
  if (!Job.chooseDialect(Options.Operands.empty() ? "-"
                                                  : Options.Operands.front(),
                         Session::Purpose::Interpret))
    return;
  SmallVector<StringRef> Talkers;
  for (const Language *Each : allLanguages())
    if (Each->Converse)
      Talkers.push_back(Each->Name);
  if (!Job.Lang->Converse)
    Job.misuse("the language '" + Job.Lang->Name + "' has no repl")
        .note("choose " + listChoices(Talkers));
  else if (!Options.Dialect.Variants.empty())
    Job.misuse("the repl takes no variant");
  if (Job.Report.hasErrors())
    return;
  Job.CommandLine = {"lockstep"};
  setActivity("running the repl");
  Repl(Job).run();
}

} // namespace lockstep::driver
