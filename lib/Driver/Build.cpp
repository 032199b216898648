// The commands that compile: `build` and `run`.

#include "Commands.h"
#include "Files.h"
#include "Native.h"
#include "Passes.h"
#include "Streams.h"
#include "Subprocess.h"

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

void buildCommand(Session &Job) {
  Product Form = Job.Options.Emit;
  if (!checkBuildOptions(Job) ||
      !Job.load(Form == Product::Syntax ? Session::Purpose::Interpret
                                        : Session::Purpose::Compile))
    return;
  std::string Path = outputPath(Job.Options);
  if (!Job.checkOutputSparesSources(Path))
    return;
  if (std::optional<std::string> Bytes = makeProduct(Job))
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
