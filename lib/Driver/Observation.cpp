#include "Observation.h"

#include "Streams.h"

#include "llvm/ADT/StringExtras.h"

#include <csignal>
#include <cstdio>

namespace lockstep::driver {

/// How much of an output is shown on each side of its first difference.
static constexpr size_t ExcerptReach = 120;

static std::string quote(StringRef Text) {
  std::string Quoted;
  llvm::raw_string_ostream(Quoted).write_escaped(Text);
  return '"' + Quoted + '"';
}

std::string Observation::describeBeside(const Observation &Other) const {
  size_t Common =
      std::ranges::mismatch(Output, Other.Output).in1 - Output.begin();
  size_t Start = Common - std::min(Common, ExcerptReach);
  StringRef Excerpt = StringRef(Output).slice(Start, Common + ExcerptReach);

  std::string Text = Output.empty() ? "no output" : "output ";
  if (Start != 0)
    Text +=
        "from line " +
        std::to_string(StringRef(Output).take_front(Start).count('\n') + 1) +
        " ...";
  if (!Output.empty())
    Text +=
        quote(Excerpt) + (Start + Excerpt.size() < Output.size() ? "..." : "");
  if (How == Ending::Broken)
    return Text + ", then " + Error;
  return Text + ", exit status " + std::to_string(Status) +
         (Error.empty() ? "" : ", " + quote(Error));
}

/// The first line that is no warning.
static std::string firstErrorLine(StringRef Messages) {
  for (StringRef Line : llvm::split(Messages, '\n'))
    if (!Line.starts_with("warning: "))
      return Line.str();
  return "";
}

static Observation classify(int Status, std::string Output,
                            StringRef Messages) {
  Observation Seen{.Status = Status, .Output = std::move(Output)};
  if (Status != 0)
    Seen.Error = firstErrorLine(Messages);
  if (Status == static_cast<int>(ExitStatus::Limit))
    Seen.How = Observation::Ending::AtLimit;
  if (Status == static_cast<int>(ExitStatus::Bug))
    Seen.How = Observation::Ending::Broken;
  return Seen;
}

/// Gives less than \p Count only at the end, as an executable's file does.
StringRef Observer::take(size_t &Position, size_t Count) {
  while (Input.size() - Position < Count && !std::feof(stdin)) {
    int Byte = std::getchar();
    if (Byte == EOF)
      break;
    Input += static_cast<char>(Byte);
  }
  StringRef Taken = StringRef(Input).substr(Position, Count);
  Position += Taken.size();
  return Taken;
}

Observation Observer::observe(function_ref<Outcome(Execution &)> Stage,
                              Fuel &Steps) {
  size_t Position = 0;
  auto ReadWord = [&] {
    return readWord([&] {
      StringRef Byte = take(Position, 1);
      return Byte.empty() ? EOF : *Byte.bytes_begin();
    });
  };
  auto ReadBytes = [&](llvm::MutableArrayRef<char> Buffer) -> int64_t {
    return llvm::copy(take(Position, Buffer.size()), Buffer.begin()) -
           Buffer.begin();
  };
  std::string Output;
  std::string Messages;
  llvm::raw_string_ostream Out(Output);
  llvm::raw_string_ostream Errors(Messages);
  Execution Run{Arguments, Out,     ReadWord,   Steps,
                ReadBytes, &Errors, CommandLine};
  Outcome End = Stage(Run);
  Steps = Run.Steps;

  // An executable does not start its errors with the compiler's name.
  std::string Reported;
  llvm::raw_string_ostream Report(Reported);
  if (End.Error)
    End.Error->print(Report);
  StringRef Ending = Reported;
  Ending.consume_front("lockstep: ");
  Errors << Ending;
  Observation Seen =
      classify(static_cast<int>(End.Status), std::move(Output), Messages);
  if (!End.Error)
    Seen.How = Observation::Ending::Finished;
  return Seen;
}

llvm::ErrorOr<Observation> Observer::observe(Subprocess Native) const {
  Native.Input = Input;
  Native.Words = CommandLine;
  llvm::ErrorOr<Subprocess::Result> End = Native.run();
  if (!End)
    return End.getError();
  if (End->Signal == 0)
    return classify(End->Status, std::move(End->Output), End->Errors);
  std::string Why = End->Signal == SIGXCPU ? "no end within its time"
                                           : "it " + End->describeEnding();
  return Observation{Observation::Ending::Broken, 0, std::move(End->Output),
                     Why};
}

} // namespace lockstep::driver
