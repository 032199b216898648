#include "Observation.h"

#include "Streams.h"

#include "llvm/ADT/StringExtras.h"

#include <csignal>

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

/// The first line that is no warning, as an executable would write it.
static std::string firstErrorLine(StringRef Messages) {
  for (StringRef Line : llvm::split(Messages, '\n')) {
    Line.consume_front("lockstep: ");
    if (!Line.starts_with("warning: "))
      return Line.str();
  }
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

Observation Observer::observe(function_ref<Outcome(Execution &)> Stage,
                              Fuel &Steps) {
  size_t WordsRead = 0;
  auto Replay = [&]() -> std::optional<std::string> {
    if (WordsRead == Words.size()) {
      std::optional<std::string> Fresh = readInputWord();
      if (!Fresh)
        return std::nullopt;
      Words.push_back(std::move(*Fresh));
    }
    return Words[WordsRead++];
  };
  std::string Output;
  llvm::raw_string_ostream Out(Output);
  Execution Run{Arguments, Out, Replay, Steps};
  Outcome End = Stage(Run);
  Steps = Run.Steps;

  std::string Messages;
  llvm::raw_string_ostream Errors(Messages);
  if (End.Error)
    End.Error->print(Errors);
  return classify(static_cast<int>(End.Status), std::move(Output), Messages);
}

llvm::ErrorOr<Observation> Observer::observe(Subprocess Native) const {
  Native.Input = llvm::join(Words, "\n");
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
