#include "Streams.h"

#include "Process.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

#include <cstdio>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace lockstep::driver {

std::error_code writeAll(int Descriptor, StringRef Bytes) {
  while (!Bytes.empty()) {
    ssize_t Written = write(Descriptor, Bytes.data(), Bytes.size());
    pollfd Writable = {Descriptor, POLLOUT};
    if (Written >= 0)
      Bytes = Bytes.drop_front(Written);
    else if (errno == EAGAIN)
      poll(&Writable, 1, -1);
    else if (errno != EINTR)
      return llvm::errnoAsErrorCode();
  }
  return {};
}

static std::string OutputName = "to standard output";

namespace {
/// LLVM's own streams go on after a failed write, so an endless trace into a
/// closed pipe would never stop.
class StandardStream final : public raw_ostream {
public:
  explicit StandardStream(int Descriptor) : Descriptor(Descriptor) {}

  bool is_displayed() const override { return isatty(Descriptor) != 0; }

private:
  uint64_t current_pos() const override { return Position; }
  void write_impl(const char *Bytes, size_t Size) override {
    Position += Size;
    eraseProgress();
    std::error_code Error = writeAll(Descriptor, {Bytes, Size});
    if (Error && Descriptor == STDOUT_FILENO)
      abandonProcess(ExitStatus::Usage,
                     {"cannot write ", OutputName, ": ", Error.message()});
  }

  int Descriptor;
  uint64_t Position = 0;
};
} // namespace

raw_ostream &standardOutput() {
  static StandardStream Stream(STDOUT_FILENO);
  return Stream;
}

void redirectStandardOutput(int Descriptor, StringRef Path) {
  OutputName = ("'" + Path + "'").str();
  dup2(Descriptor, STDOUT_FILENO);
  standardOutput().SetBuffered();
}

raw_ostream &standardError() {
  static StandardStream Stream(STDERR_FILENO);
  return Stream;
}

bool wantsColour(const raw_ostream &Stream) {
  return Stream.is_displayed() && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

void openStreams() {
  // No file may take the place of a closed stream. This one refuses writes.
  for (int Descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (fcntl(Descriptor, F_GETFD) < 0)
      open("/dev/null", O_RDONLY);
  if (standardOutput().is_displayed())
    standardOutput().SetUnbuffered();
  standardError().enable_colors(wantsColour(standardError()));
}

void flushStreams() {
  standardOutput().flush();
  standardError().flush();
}

std::optional<std::string> readWord(function_ref<int()> NextByte) {
  std::string Word;
  for (int Byte = NextByte(); Byte != EOF; Byte = NextByte()) {
    if (!llvm::isSpace(Byte))
      Word += static_cast<char>(Byte);
    else if (!Word.empty())
      break;
  }
  if (Word.empty())
    return std::nullopt;
  return Word;
}

std::optional<std::string> readInputWord() {
  flushStreams();
  return readWord([] { return std::getchar(); });
}

int64_t readInputBytes(llvm::MutableArrayRef<char> Buffer) {
  flushStreams();
  ssize_t Count = read(STDIN_FILENO, Buffer.data(), Buffer.size());
  return Count < 0 ? -errno : Count;
}

} // namespace lockstep::driver
