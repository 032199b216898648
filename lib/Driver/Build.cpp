// The commands that compile: `build` and `run`.

#include "Activity.h"
#include "Commands.h"
#include "Files.h"
#include "Native.h"
#include "Passes.h"
#include "Streams.h"
#include "Subprocess.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Path.h"

namespace lockstep::driver {

/// By default the last source's stem, in the current folder.
static std::string outputPath(const Settings &Options) {
  if (Options.Output)
    return Options.Output->str();
  StringRef Extension = extensionOf(Options.Emit);
  StringRef Stem = llvm::sys::path::stem(Options.Operands.back());
  if (Stem.empty() || Stem == "-")
    return ("a" + (Extension.empty() ? ".out" : Extension)).str();
  return (Stem + Extension).str();
}

static bool isText(Product Form) {
  return Form != Product::Executable && Form != Product::Object &&
         Form != Product::Bitcode;
}

static bool checkBuildOptions(Session &Job) {
  const Settings &Options = Job.Options;
  if (size_t Count = Job.countSources(); Options.Operands.size() > Count) {
    StringRef Extra = Options.Operands[Count];
    Job.misuse(Count == 1
                   ? "'build' takes one file, but '" + Extra + "' follows it"
                   : "'build' takes source files, but '" + Extra +
                         "' follows them")
        .note(Extra.contains('=') ? "give name=value arguments to the "
                                    "executable, or use 'lockstep run'"
                                  : "name the output with -o");
  }
  if (Options.Output == "-" && !isText(Options.Emit) &&
      standardOutput().is_displayed())
    Job.misuse("binary output would garble the terminal")
        .note("name a file with -o, or redirect it");
  return checkPassOptions(Job, Options.Emit != Product::Syntax &&
                                   Options.Emit != Product::IR);
}

static std::optional<std::string> makeExecutable(Session &Job,
                                                 const ir::Module &M) {
  Temporary Folder;
  std::optional<std::string> Path =
      buildExecutable(Job, M, Job.Options.level(), Folder);
  if (!Path)
    return std::nullopt;
  llvm::ErrorOr<std::string> Bytes = readFile(*Path);
  if (Bytes)
    return std::move(*Bytes);
  Job.misuse("cannot read what the linker should have made: " +
             Bytes.getError().message());
  return std::nullopt;
}

static std::optional<std::string> makeProduct(Session &Job) {
  Product Form = Job.Options.Emit;
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  if (Form == Product::Syntax) {
    Job.Checked->printSyntax(Out);
    return Text;
  }
  const ir::Module *M = transform(Job, Job.MakePipeline(Job.Options.level()));
  if (!M)
    return std::nullopt;
  if (Form == Product::IR) {
    printIR(Job, *M, Out);
    return Text;
  }
  if (Form == Product::Executable)
    return makeExecutable(Job, *M);
  return generateCode(Job, *M, Job.Options.level(), Form);
}

static std::string escapeForMake(StringRef Path) {
  std::string Text;
  for (char Byte : Path) {
    if (Byte == ' ' || Byte == '#' || Byte == '$')
      Text += Byte == '$' ? '$' : '\\';
    Text += Byte;
  }
  return Text;
}

/// Each source also gets an empty rule, so that Make goes on when one is gone.
static std::string listDependencies(const Session &Job, StringRef Output) {
  llvm::SetVector<std::string, std::vector<std::string>, std::set<std::string>>
      Sources;
  for (StringRef Path : Job.Paths)
    if (Path != "-")
      Sources.insert(escapeForMake(Path));
  for (StringRef Path : Job.Checked->sources())
    Sources.insert(escapeForMake(Path));
  std::string Rule = escapeForMake(Output) + ":";
  std::string Empty;
  for (const std::string &Each : Sources) {
    Rule += " \\\n  " + Each;
    Empty += "\n" + Each + ":\n";
  }
  return Rule + "\n" + Empty;
}

void buildCommand(Session &Job) {
  Product Form = Job.Options.Emit;
  if (!checkBuildOptions(Job) ||
      !Job.load(Form == Product::Syntax ? Session::Purpose::Interpret
                                        : Session::Purpose::Compile))
    return;
  showProgress();
  std::string Path = outputPath(Job.Options);
  std::optional<StringRef> Listing = Job.Options.DependencyFile;
  if (Listing == StringRef(Path))
    Job.misuse("the output and the list of dependencies need a file each");
  if (Job.Report.hasErrors() || !Job.checkOutputSparesSources(Path) ||
      (Listing && !Job.checkOutputSparesSources(*Listing)))
    return;
  std::optional<std::string> Bytes = makeProduct(Job);
  if (Bytes && Listing)
    deliver(*Listing, listDependencies(Job, Path), FileUse::Data, Job.Report);
  if (Bytes && !Job.Report.hasErrors())
    deliver(Path, *Bytes,
            Form == Product::Executable ? FileUse::Executable : FileUse::Data,
            Job.Report);
}

/// The program takes over the process, and with it the streams, the signals and
/// the exit status. The compiler's memory goes back to the system.
void runCommand(Session &Job) {
  if (!checkPassOptions(Job, /*NeedsMachineCode=*/true) ||
      !Job.load(Session::Purpose::Compile))
    return;
  showProgress();
  const ir::Module *M = transform(Job, Job.MakePipeline(Job.Options.level()));
  if (!M)
    return;
  Temporary Folder;
  std::optional<std::string> Path =
      buildExecutable(Job, *M, Job.Options.level(), Folder);
  if (!Path)
    return;
  Job.conclude();
  reportUnrunnable(Job, becomeExecutable(*Path, Job.CommandLine));
}

} // namespace lockstep::driver
