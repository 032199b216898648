// The table of subcommands, and the choice among them.

#include "Commands.h"

#include "Choices.h"
#include "CommandLine.h"
#include "Languages.h"
#include "Passes.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/Support/Path.h"

namespace lockstep::driver {

static constexpr StringRef FileAndStore = "FILE [NAME=VALUE...]";
static constexpr unsigned ShowOptions = OutputOption | FormatOptions;

static constexpr Command Commands[] = {
    {"build", "FILE", "Compile a program to a native executable",
     LanguageChoice | OutputOption | EmitOption | LinkOption | PassOptions,
     buildCommand},
    {"run", FileAndStore, "Compile a program, and run it",
     LanguageChoice | LinkOption | PassOptions | PassesWordsOn, runCommand},
    {"check", "FILE", "Print a program's type", LanguageChoice, checkCommand},
    {"eval", FileAndStore, "Run a program by the rules of its language",
     LanguageChoice | OracleChoice | FuelOption | PassesWordsOn, evalCommand},
    {"verify", FileAndStore,
     "Run a program at every stage of compilation, and compare",
     LanguageChoice | FuelOption | LinkOption | PassOptions | PassesWordsOn,
     verifyCommand},
    {"trace", FileAndStore,
     "Print each transition, with the rules that make it",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions, traceCommand},
    {"derive", FileAndStore,
     "Print the derivation of a type, a value or a step",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions | DeriveOptions,
     deriveCommand},
    {"explore", FileAndStore,
     "Search every configuration that a program can reach",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions | ExploreOptions,
     exploreCommand},
    {"types", "unify|join|meet TYPE TYPE",
     "Unify two types of L3, or find their join or meet", StepsOption,
     typesCommand},
};

static void printOverview(raw_ostream &Out) {
  Out << "Usage: lockstep COMMAND [OPTION...] " << FileAndStore << "\n\n"
      << "A native compiler whose answers can be checked against the "
         "semantics.\n\nCommands:\n";
  for (const Command &Each : Commands)
    printHelpRow(Out, Each.Name, Each.Summary);
  Out << "\nLanguages, by file extension:\n";
  for (const Language *Each : allLanguages())
    printHelpRow(Out, "." + Each->Name, Each->Summary);
  Out << "\n'lockstep COMMAND --help' lists a command's options.\n";
}

static void runNamed(Session &Job, StringRef Name, ArrayRef<StringRef> Words) {
  if (auto Found = choose("command", Name, namesOf(Commands), Job.Report))
    execute(Job, Commands[*Found], ("lockstep " + Name).str(), Words, Commands);
}

static void dispatch(Session &Job, ArrayRef<StringRef> Words) {
  if (Words.empty()) {
    printOverview(standardError());
    endProcess(ExitStatus::Usage);
  }
  StringRef First = Words.front();
  bool AsksForHelp = First == "help" || First == "--help" || First == "-h";
  if (AsksForHelp && Words.size() > 1)
    runNamed(Job, Words[1], StringRef("--help"));
  else if (AsksForHelp)
    printOverview(standardOutput());
  else if (First == "--version")
    printVersion(standardOutput());
  else if (First == "--list-passes")
    listPasses(standardOutput());
  else if (First.starts_with("-"))
    Job.misuse("expected a command, found '" + First + "'" +
               suggest(First, {"--help", "--version"}))
        .note("options follow the command: " + listChoices(namesOf(Commands)));
  else if (llvm::sys::path::has_extension(First))
    Job.misuse("expected a command, found the file '" + First + "'")
        .note("to run it, write 'lockstep run " + First + "'");
  else
    runNamed(Job, First, Words.drop_front());
}

void runLockstep(int Argc, char **Argv, PipelineMaker MakePipeline) {
  runProcess(Argc, Argv, [&](ArrayRef<StringRef> Words) {
    Session Job(MakePipeline);
    dispatch(Job, Words);
    Job.finish();
  });
}

} // namespace lockstep::driver
