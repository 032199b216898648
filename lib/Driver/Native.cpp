#include "Native.h"

#include "Files.h"
#include "Process.h"
#include "Subprocess.h"
#include "lockstep/CodeGen/CodeGen.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"

namespace lockstep::driver {

static codegen::OutputForm outputForm(Product Form) {
  switch (Form) {
  case Product::LLVMText:
    return codegen::OutputForm::LLVMText;
  case Product::Bitcode:
    return codegen::OutputForm::Bitcode;
  case Product::Assembly:
    return codegen::OutputForm::Assembly;
  default:
    return codegen::OutputForm::Object;
  }
}

static codegen::Options beginGenerating(const Session &Job, unsigned Level,
                                        Product Form) {
  setActivity("generating machine code at -O" + Twine(Level));
  return {outputForm(Form), Level, Job.Options.DebugInfo,
          Job.Options.VerifyEach, Job.Options.UsesThisProcessor};
}

std::optional<std::string> generateCode(Session &Job, const ir::Module &M,
                                        unsigned Level, Product Form) {
  llvm::SmallString<0> Bytes;
  llvm::raw_svector_ostream Out(Bytes);
  if (!codegen::compile(M, beginGenerating(Job, Level, Form), Out, Job.Report))
    return std::nullopt;
  return Bytes.str().str();
}

static std::string runtimePath() {
  return installedPath("lib/libLockstepRuntime.a");
}

static std::vector<std::string> linkCommand(const Settings &Options,
                                            ArrayRef<std::string> Objects,
                                            const std::string &Executable) {
  StringRef Chosen = environment("LOCKSTEP_CC");
  std::vector<std::string> Words = {Chosen.empty() ? "cc" : Chosen.str(), "-o",
                                    Executable};
  llvm::append_range(Words, Objects);
  Words.insert(Words.end(), {runtimePath(), "-Wl,--gc-sections,--as-needed",
                             "-lgmp", "-lm"});
  if (Options.LinkStatically)
    Words.emplace_back("-static");
  // Linking is much of a small program's build, and gold is quickest at it.
  if (Chosen.empty() && llvm::sys::findProgramByName("ld.gold"))
    Words.emplace_back("-fuse-ld=gold");
  return Words;
}

static bool link(Session &Job, const Subprocess &Linker) {
  setActivity("linking");
  if (!llvm::sys::fs::exists(runtimePath())) {
    Job.misuse("cannot find the runtime library '" + runtimePath() + "'")
        .note("keep Lockstep's 'bin' and 'lib' folders side by side");
    return false;
  }
  const std::string &Name = Linker.Words.front();
  llvm::ErrorOr<Subprocess::Result> Linked = Linker.run();
  if (!Linked) {
    Job.misuse("cannot run the linker '" + Name +
               "': " + Linked.getError().message())
        .note("install a C compiler, or name one in LOCKSTEP_CC");
    return false;
  }
  if (Linked->Status == 0 && Linked->Signal == 0)
    return true;
  Diagnostic &Error =
      Job.misuse("the linker '" + Name + "' " + Linked->describeEnding());
  if (std::string Said = Linked->Output + Linked->Errors; !Said.empty())
    Error.note("it said:\n" + StringRef(Said).rtrim());
  return false;
}

/// Returns the path, or nothing after reporting an error.
static std::optional<std::string> writeObject(Session &Job, StringRef Code,
                                              const Twine &Stem) {
  std::string Path = (Stem + ".o").str();
  if (std::error_code Error = writeFile(Path, Code)) {
    Job.misuse("cannot write '" + Path + "': " + Error.message());
    return std::nullopt;
  }
  return Path;
}

std::optional<std::string> buildExecutable(Session &Job, const ir::Module &M,
                                           unsigned Level, Temporary &Folder) {
  std::vector<std::string> Parts = codegen::compileInParts(
      M, beginGenerating(Job, Level, Product::Object), Job.Report);
  if (Parts.empty() || !Folder.createFolder(Job.Report))
    return std::nullopt;
  std::string Executable = Folder.path() + "/program";
  std::vector<std::string> Objects;
  for (auto [Index, Code] : llvm::enumerate(Parts)) {
    auto Object = writeObject(Job, Code, Executable + Twine(Index));
    if (!Object)
      return std::nullopt;
    Objects.push_back(*Object);
  }
  if (!link(Job,
            {linkCommand(Job.Options, Objects, Executable), Folder.path()}))
    return std::nullopt;
  return Executable;
}

std::optional<std::string> buildLoadable(Session &Job, const ir::Module &M,
                                         unsigned Level, Temporary &Folder) {
  std::optional<std::string> Code =
      generateCode(Job, M, Level, Product::Object);
  if (!Code || !Folder.createFolder(Job.Report) ||
      !writeObject(Job, *Code, Folder.path() + "/program"))
    return std::nullopt;
  return installedPath("lib/lockstep/lockstep-loader");
}

void reportUnrunnable(Session &Job, std::error_code Why) {
  Job.misuse("cannot run the compiled program: " + Why.message())
      .note("it is built under TMPDIR, which must allow executables");
}

} // namespace lockstep::driver
