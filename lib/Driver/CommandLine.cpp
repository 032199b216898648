#include "CommandLine.h"

#include "Choices.h"
#include "Help.h"
#include "Passes.h"
#include "Streams.h"

namespace lockstep::driver {

namespace {
class OptionParser {
public:
  OptionParser(Session &Job, const Command &Which, StringRef Title,
               ArrayRef<StringRef> Words, ArrayRef<Command> Siblings)
      : Job(Job), Which(Which), Title(Title), Rest(Words), Siblings(Siblings) {}

  /// Stops at the first mistake, after which any word might be a value.
  void run();

private:
  StringRef takeWord();
  void takeOperand(StringRef Word);
  void parseOption(StringRef Word);
  const Option *find(StringRef Name);
  void reportUnknown(StringRef Name);

  Session &Job;
  const Command &Which;
  StringRef Title;
  ArrayRef<StringRef> Rest;
  ArrayRef<Command> Siblings;
};
} // namespace

StringRef OptionParser::takeWord() {
  return std::exchange(Rest, Rest.drop_front()).front();
}

void OptionParser::takeOperand(StringRef Word) {
  Settings &Options = Job.Options;
  Options.Operands.push_back(Word);
  if (Options.Operands.size() > 1 || !(Which.Groups & PassesWordsOn))
    return;
  const Language *Lang = Job.findLanguage(Word);
  if (!Lang || !Lang->IsWholeProgram)
    return;
  while (!Rest.empty() && isSourceOf(*Lang, Rest.front()))
    Options.Operands.push_back(takeWord());
  if (!Rest.empty() && Rest.front() == "--")
    takeWord();
  Options.ProgramWords = std::exchange(Rest, {});
}

void OptionParser::run() {
  bool OptionsEnded = false;
  while (!Rest.empty() && !Job.Report.hasErrors()) {
    StringRef Word = takeWord();
    if (OptionsEnded || Word == "-" || !Word.starts_with("-"))
      takeOperand(Word);
    else if (Word == "--")
      OptionsEnded = true;
    else
      parseOption(Word == "-h" ? "--help" : Word);
  }
}

void OptionParser::parseOption(StringRef Word) {
  auto [Name, Value] = Word.split('=');
  bool HasValue = Name.size() < Word.size();
  const Option *Known = find(Name);
  if (!Known)
    return;
  bool NeedsValue = !Known->ValueName.empty();
  if (NeedsValue && !HasValue && !Rest.empty())
    Value = takeWord();

  if (NeedsValue && Value.empty())
    Job.misuse("'" + Name + "' needs a value, as in '" + synopsis(*Known) +
               "'");
  else if (!NeedsValue && HasValue)
    Job.misuse("'" + Name + "' takes no value");
  else
    Known->Apply({Name, Value, Job.Options, Job.Report});
}

const Option *OptionParser::find(StringRef Name) {
  for (const Option &Each : allOptions())
    if (Each.Name == Name && Which.takes(Each))
      return &Each;
  reportUnknown(Name);
  return nullptr;
}

void OptionParser::reportUnknown(StringRef Name) {
  SmallVector<StringRef> Accepted;
  SmallVector<StringRef> Takers;
  for (const Option &Each : allOptions()) {
    if (Which.takes(Each))
      Accepted.push_back(Each.Name);
    for (const Command &Other : Siblings)
      if (Each.Name == Name && Other.takes(Each))
        Takers.push_back(Other.Name);
  }
  if (Takers.empty())
    Job.misuse("unknown option '" + Name + "'" + suggest(Name, Accepted))
        .note("'" + Title + " --help' lists the options");
  else
    Job.misuse("'" + Name + "' does not apply to '" + Which.Name + "'")
        .note("use it with " + listChoices(Takers));
}

void parseOptions(Session &Job, const Command &Which, StringRef Title,
                  ArrayRef<StringRef> Words, ArrayRef<Command> Siblings) {
  OptionParser(Job, Which, Title, Words, Siblings).run();
}

void execute(Session &Job, const Command &Which, StringRef Title,
             ArrayRef<StringRef> Words, ArrayRef<Command> Siblings) {
  parseOptions(Job, Which, Title, Words, Siblings);
  if (Job.Report.hasErrors())
    Job.finish();
  if (Job.Options.ShowHelp)
    printHelp(standardOutput(), Which, Title);
  else if (Job.Options.ShowVersion)
    printVersion(standardOutput());
  else if (Job.Options.ShowPasses)
    listPasses(standardOutput());
  else
    Which.Run(Job);
  Job.finish();
}

} // namespace lockstep::driver
