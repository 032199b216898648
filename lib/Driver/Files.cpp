#include "Files.h"

#include "Cleanup.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <unistd.h>

namespace lockstep::driver {

namespace fs = llvm::sys::fs;

std::string installedPath(StringRef Relative) {
  std::string Self = fs::getMainExecutable("lockstep", nullptr);
  StringRef Prefix =
      llvm::sys::path::parent_path(llvm::sys::path::parent_path(Self));
  return (Prefix + "/" + Relative).str();
}

llvm::ErrorOr<std::string> readFile(const std::string &Path) {
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer)
    return Buffer.getError();
  return (*Buffer)->getBuffer().str();
}

static std::error_code writeAndClose(int Descriptor, StringRef Bytes) {
  std::error_code Writing = writeAll(Descriptor, Bytes);
  std::error_code Closing = fs::closeFile(Descriptor);
  return Writing ? Writing : Closing;
}

std::error_code writeFile(const std::string &Path, StringRef Bytes) {
  int Descriptor = -1;
  if (std::error_code Error = fs::openFileForWrite(Path, Descriptor))
    return Error;
  return writeAndClose(Descriptor, Bytes);
}

/// \p Stream is what `-` stands for. The status says if there is no such file.
static fs::file_status statusOf(StringRef Path, int Stream) {
  fs::file_status Status;
  if (Path == "-" ? fs::status(Stream, Status) : fs::status(Path, Status))
    return fs::file_status(fs::file_type::file_not_found);
  return Status;
}

static bool areSameFile(const fs::file_status &A, const fs::file_status &B) {
  return fs::is_regular_file(A) && fs::is_regular_file(B) &&
         fs::equivalent(A, B);
}

bool checkOutputSparesInput(StringRef Output, StringRef Input,
                            Diagnostics &Report) {
  if (!areSameFile(statusOf(Output, STDOUT_FILENO),
                   statusOf(Input, STDIN_FILENO)))
    return true;
  Report
      .fail(ExitStatus::Usage,
            "the output '" + Output + "' would overwrite the input")
      .note("name another file with -o");
  return false;
}

namespace {
/// Is written beside a file, or beside what that links to, and then renamed.
struct Draft {
  std::error_code open(StringRef Path, FileUse Use);
  std::error_code keep() { return File.keepAs(Target.str().str()); }

  llvm::SmallString<128> Target;
  Temporary File;
  int Descriptor = -1;
};
} // namespace

std::error_code Draft::open(StringRef Path, FileUse Use) {
  if (fs::real_path(Path, Target))
    Target = Path;
  StringRef Folder = llvm::sys::path::parent_path(Target);
  return File.createFile(Folder.empty() ? "." : Folder,
                         Use == FileUse::Executable ? 0777 : 0666, Descriptor);
}

static std::error_code replaceFile(StringRef Path, StringRef Bytes,
                                   FileUse Use) {
  Draft Fresh;
  std::error_code Error = Fresh.open(Path, Use);
  if (!Error)
    Error = writeAndClose(Fresh.Descriptor, Bytes);
  return Error ? Error : Fresh.keep();
}

void deliver(StringRef Path, StringRef Bytes, FileUse Use,
             Diagnostics &Report) {
  if (Path == "-" || Path == "/dev/stdout") {
    standardOutput() << Bytes;
    return;
  }
  fs::file_status Status = statusOf(Path, STDOUT_FILENO);
  bool IsSpecial = fs::exists(Status) && !fs::is_regular_file(Status);
  if (std::error_code Error = IsSpecial ? writeFile(Path.str(), Bytes)
                                        : replaceFile(Path, Bytes, Use))
    Report.fail(ExitStatus::Usage,
                "cannot write '" + Path + "': " + Error.message());
}

static std::optional<Draft> Streamed;

bool beginStreaming(StringRef Path, Diagnostics &Report) {
  int Descriptor = -1;
  std::error_code Error;
  if (Path != "/dev/stdout" && fs::is_regular_file(Path)) {
    Error = Streamed.emplace().open(Path, FileUse::Data);
    Descriptor = Streamed->Descriptor;
  } else {
    Error = fs::openFileForWrite(Path, Descriptor);
  }
  if (Error) {
    Streamed.reset();
    Report.fail(ExitStatus::Usage,
                "cannot write '" + Path + "': " + Error.message());
    return false;
  }
  redirectStandardOutput(Descriptor, Path);
  return true;
}

void endStreaming() {
  if (std::error_code Error = Streamed ? Streamed->keep() : std::error_code())
    abandonProcess(ExitStatus::Usage, {"cannot write '", Streamed->Target,
                                       "': ", Error.message()});
}

} // namespace lockstep::driver
