#include "Trial.h"

#include "../Cleanup.h"
#include "../Files.h"
#include "../Process.h"
#include "../Streams.h"
#include "Properties.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <cstdio>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lockstep::driver {

/// Far more than the fuel lets any sample take.
static constexpr unsigned MostSeconds = 20;

static void require(std::error_code Error, StringRef Doing) {
  if (Error)
    abandonProcess(ExitStatus::Usage,
                   {"cannot ", Doing, ": ", Error.message()});
}

static int require(int Result, StringRef Doing) {
  if (Result < 0)
    require(llvm::errnoAsErrorCode(), Doing);
  return Result;
}

namespace {
/// A nameless file, which a child shares.
struct MemoryFile {
  MemoryFile() = default;
  MemoryFile(const MemoryFile &) = delete;
  ~MemoryFile() { close(Descriptor); }

  std::string contents() const {
    std::string Bytes(lseek(Descriptor, 0, SEEK_END), '\0');
    require(pread(Descriptor, Bytes.data(), Bytes.size(), 0), "read a verdict");
    return Bytes;
  }
  void clear() const {
    require(ftruncate(Descriptor, 0), "clear the messages");
    lseek(Descriptor, 0, SEEK_SET);
  }

  int Descriptor =
      require(memfd_create("trial", MFD_CLOEXEC), "make a file in memory");
};
} // namespace

std::string Verdict::signature() const {
  std::string Line =
      StringRef(Details).split("error: ").second.split('\n').first.str();
  std::erase_if(Line, llvm::isDigit);
  return Line;
}

/// Sets up the files and the environment that a lit test of \p Program would.
static void stage(const fuzz::Sample &Program, const std::string &Path) {
  require(writeFile(Path, Program.Source), "write a program");
  require(writeFile("input", Program.Input), "write a program's input");
  require(std::freopen("input", "r", stdin) ? 0 : -1, "open a program's input");
  setenv("LOCKSTEP_GC_STRESS", llvm::utostr(Program.StressInterval).c_str(), 1);
}

/// Returns a verdict's kind and details, or ends the process with the messages.
static std::string judge(const Session &Parent, const Trial &Which) {
  const fuzz::Sample &Program = Which.Program;
  std::string Path = "program." + Program.Language.str();
  stage(Program, Path);
  SmallVector<StringRef> Words(Program.Options.begin(), Program.Options.end());
  Words.push_back(Path);
  llvm::append_range(Words, Program.Arguments);

  Session Job(Parent.MakePipeline);
  Job.Options.MostSteps = Parent.Options.MostSteps;
  parseOptions(Job, FuzzCommand, FuzzCommand.Name, Words);
  checkProperties(Job, Which.How);
  bool IsInconclusive = Job.Checked && Job.Report.status() == ExitStatus::Limit;
  if (Job.Report.hasErrors() && !IsInconclusive)
    Job.finish();

  std::string Record;
  llvm::raw_string_ostream Out(Record);
  Out << static_cast<char>(IsInconclusive    ? Verdict::Kind::Inconclusive
                           : isCompiled(Job) ? Verdict::Kind::Agreed
                                             : Verdict::Kind::Interpreted);
  Job.Log.print(Out);
  return Record + '\0';
}

[[noreturn]] static void serve(Session &Parent, ArrayRef<Trial> Trials,
                               const MemoryFile &Records,
                               const MemoryFile &Messages) {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(Messages.Descriptor, STDERR_FILENO);
  standardError().enable_colors(false);
  // The next program will want the memory of the last.
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_MMAP_THRESHOLD, 1 << 25);
  // A miscompiled program must not take the machine's memory.
  setenv("LOCKSTEP_HEAP_LIMIT", "256M", 1);
  setenv("LOCKSTEP_STACK_LIMIT", "64M", 1);
  // Within the folder, messages name files in the same way on every run.
  llvm::SmallString<0> Base(environment("TMPDIR"));
  if (!Base.empty() && !llvm::sys::fs::make_absolute(Base))
    setenv("TMPDIR", Base.c_str(), 1);
  Temporary Folder;
  if (!Folder.createFolder(Parent.Report))
    Parent.finish();
  require(chdir(Folder.path().c_str()), "enter a temporary folder");
  for (const Trial &Each : Trials) {
    Messages.clear();
    limitProcessorTime(MostSeconds);
    require(writeAll(Records.Descriptor, judge(Parent, Each)),
            "record a verdict");
  }
  endProcess(ExitStatus::Success);
}

std::vector<Verdict> runTrials(Session &Parent, ArrayRef<Trial> Trials) {
  MemoryFile Records;
  MemoryFile Messages;
  flushStreams();
  pid_t Child = require(fork(), "start a process");
  if (Child == 0)
    serve(Parent, Trials, Records, Messages);
  int Ending = 0;
  waitpid(Child, &Ending, 0);

  std::vector<Verdict> Verdicts;
  std::string Recorded = Records.contents();
  for (StringRef Record : llvm::split(Recorded, '\0'))
    if (!Record.empty())
      Verdicts.push_back({static_cast<Verdict::Kind>(Record.front()),
                          Record.drop_front().str()});
  if (Verdicts.size() == Trials.size())
    return Verdicts;
  std::string Said = Messages.contents();
  if (WIFSIGNALED(Ending))
    Said += "error: killed by signal " + llvm::itostr(WTERMSIG(Ending)) + "\n";
  // What is wrong with the machine is no finding, and would only recur.
  if (WIFEXITED(Ending) &&
      WEXITSTATUS(Ending) == static_cast<int>(ExitStatus::Usage)) {
    standardError() << Said;
    endProcess(ExitStatus::Usage);
  }
  Verdicts.push_back({Verdict::Kind::Failed, std::move(Said)});
  return Verdicts;
}

} // namespace lockstep::driver
