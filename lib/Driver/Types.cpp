// The `types` command: unification, join and meet on their own.

#include "Choices.h"
#include "Commands.h"
#include "Streams.h"
#include "lockstep/Lang/Sewell.h"
#include "lockstep/Support/Encoding.h"

namespace lockstep::driver {

using sewell::TypeAlgorithm;

/// In the order of TypeAlgorithm.
static constexpr StringRef Algorithms[] = {"unify", "join", "meet"};

static std::optional<TypeAlgorithm> chooseAlgorithm(Session &Job) {
  ArrayRef<StringRef> Words = Job.Options.Operands;
  if (Words.empty()) {
    Job.misuse("no algorithm given").note("choose " + listChoices(Algorithms));
    return std::nullopt;
  }
  auto Found = choose("algorithm", Words.front(), Algorithms, Job.Report);
  if (!Found)
    return std::nullopt;
  auto Algorithm = static_cast<TypeAlgorithm>(*Found);
  bool Unifies = Algorithm == TypeAlgorithm::Unify;
  size_t Count = Words.size() - 1;
  if (Count != 2 && !(Unifies && Count != 0 && Count % 2 == 0))
    Job.misuse("'" + Words.front() + "' takes two types" +
               (Unifies ? ", or several pairs of them" : "") + ", but got " +
               Twine(Count))
        .note("put each type in quotes, as in \"'a -> int\"");
  else if (Job.Options.ShowSteps && !Unifies)
    Job.misuse("'--steps' applies only to 'unify'");
  return Algorithm;
}

void typesCommand(Session &Job) {
  std::optional<TypeAlgorithm> Algorithm = chooseAlgorithm(Job);
  if (Job.Report.hasErrors())
    return;
  std::vector<SourceFile> Types;
  for (StringRef Word : llvm::drop_begin(Job.Options.Operands)) {
    std::string Name = "type " + std::to_string(Types.size() + 1);
    std::string Text = decodeText(Word).value_or("");
    if (StringRef(Text).trim().empty())
      Job.misuse(Name + " is empty, or is not text");
    Types.emplace_back("<" + Name + ">", Text);
  }
  if (!Job.Report.hasErrors())
    sewell::runTypeAlgorithm({*Algorithm, Types, Job.Options.ShowSteps,
                              standardOutput(), Job.Report});
  // The messages quote the types, which are about to go.
  Job.flush();
}

} // namespace lockstep::driver
