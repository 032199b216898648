// The table of subcommands, and the choice among them.

#include "Commands.h"

#include "Choices.h"
#include "Help.h"
#include "Passes.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/Support/Path.h"

namespace lockstep::driver {

static constexpr StringRef FileAndStore = "FILE [NAME=VALUE...]";
static constexpr unsigned ShowOptions = OutputOption | FormatOptions;

static constexpr unsigned CompileOptions =
    LanguageChoice | LinkOption | PassOptions;

static constexpr Command Commands[] = {
    {"build", "FILE", "Compile a program to a native executable",
     CompileOptions | OutputOption | EmitOption, buildCommand,
     "queens.l3\n"
     "-O0 -g wordcount.sml -o count\n"
     "--emit=llvm -o - gcd.lc"},
    {"run", FileAndStore, "Compile a program, and run it",
     CompileOptions | PassesWordsOn, runCommand,
     "queens.l3 n=8\n"
     "--default-int=32 wordcount.sml 5 < queens.l3"},
    {"check", "FILE", "Print a program's type", LanguageChoice, checkCommand,
     "queens.l3\n"
     "--diagnostics=json wordcount.sml"},
    {"eval", FileAndStore, "Run a program by the rules of its language",
     LanguageChoice | OracleChoice | FuelOption | PassesWordsOn, evalCommand,
     "queens.l3 n=5\n"
     "--machine=big-step gcd.lc"},
    {"verify", FileAndStore,
     "Run a program at every stage of compilation, and compare",
     CompileOptions | FuelOption | PassesWordsOn, verifyCommand,
     "queens.l3 n=4\n"
     "--variant=right-to-left -O3 queens.l3 n=4"},
    {"trace", FileAndStore,
     "Print each transition, with the rules that make it",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions, traceCommand,
     "power.l3 n=2\n"
     "--format=html -o trace.html power.l3 n=2"},
    {"derive", FileAndStore,
     "Print the derivation of a type, a value or a step",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions | DeriveOptions,
     deriveCommand,
     "--depth=2 power.l3\n"
     "--step=3 --format=latex power.l3 n=2"},
    {"explore", FileAndStore,
     "Search every configuration that a program can reach",
     LanguageChoice | OracleChoice | FuelOption | ShowOptions | ExploreOptions,
     exploreCommand,
     "readers-writers.petri\n"
     "--variant=any-order --format=dot power.l3 n=1"},
    {"repl", "[FILE...]", "Enter declarations and expressions one at a time",
     LanguageChoice | FuelOption, replCommand,
     "--lang=sml\n"
     "power.l3"},
    {"types", "unify|join|meet TYPE TYPE",
     "Unify two types of L3, or find their join or meet", StepsOption,
     typesCommand,
     "unify --steps \"'a -> int\" \"bool -> 'b\"\n"
     "join '{p:int, q:int}' '{q:int, r:int}'"},
};

static void runNamed(Session &Job, StringRef Name, ArrayRef<StringRef> Words) {
  if (auto Found = choose("command", Name, namesOf(Commands), Job.Report))
    execute(Job, Commands[*Found], ("lockstep " + Name).str(), Words, Commands);
}

static void dispatch(Session &Job, ArrayRef<StringRef> Words) {
  if (Words.empty()) {
    printOverview(standardError(), Commands);
    endProcess(ExitStatus::Usage);
  }
  StringRef First = Words.front();
  bool AsksForHelp = First == "help" || First == "--help" || First == "-h";
  if (AsksForHelp && Words.size() > 1)
    runNamed(Job, Words[1], StringRef("--help"));
  else if (AsksForHelp)
    printOverview(standardOutput(), Commands);
  else if (First == "--version")
    printVersion(standardOutput());
  else if (First == "--manual-page")
    printManualPage(standardOutput(), Commands);
  else if (First == "--complete")
    printCompletions(standardOutput(), Commands, Words.drop_front());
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
