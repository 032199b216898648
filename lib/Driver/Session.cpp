#include "Session.h"

#include "Arguments.h"
#include "Choices.h"
#include "Files.h"
#include "Languages.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace lockstep::driver {

Session::Session(PipelineMaker MakePipeline) : MakePipeline(MakePipeline) {
  Options.VerifyEach = !environment("LOCKSTEP_VERIFY_EACH").empty();
}

bool isSourceOf(const Language &Lang, StringRef Word) {
  return !Word.starts_with("-") &&
         Lang.claims(llvm::sys::path::extension(Word).substr(1));
}

const Language *Session::findLanguage(StringRef Path) const {
  for (const Language *Each : allLanguages())
    if (Options.LanguageName
            ? Each->Name.equals_insensitive(*Options.LanguageName)
            : Each->claims(llvm::sys::path::extension(Path).substr(1)))
      return Each;
  return nullptr;
}

size_t Session::countSources() const {
  ArrayRef<StringRef> Operands = Options.Operands;
  if (Operands.empty())
    return 0;
  const Language *Found = findLanguage(Operands.front());
  auto IsSource = [&](StringRef Word) {
    return Found && Found->IsWholeProgram && isSourceOf(*Found, Word);
  };
  return 1 + Operands.drop_front().take_while(IsSource).size();
}

const Language *Session::chooseLanguage(StringRef Path) {
  if (const Language *Found = findLanguage(Path))
    return Found;
  SmallVector<StringRef> Names =
      namesOf(llvm::make_pointee_range(allLanguages()));
  if (Options.LanguageName) {
    choose("language", Options.LanguageName->lower(), Names, Report);
    return nullptr;
  }

  // That a file is missing, a folder or binary says more than its name does.
  if (Path == "-")
    misuse("a program on standard input needs --lang=NAME")
        .note("choose " + listChoices(Names));
  else if (SourceFile::read(Path, Report))
    misuse("cannot tell the language of '" + Path + "' from its extension")
        .note("rename it, or give --lang=NAME; choose " + listChoices(Names));
  return nullptr;
}

void Session::checkVariants(Purpose Goal) {
  llvm::StringMap<StringRef> ChosenInGroup;
  for (StringRef Name : Options.Dialect.Variants) {
    auto Found = choose("variant", Name, namesOf(Lang->Variants), Report);
    if (!Found)
      continue;
    const Variant &Chosen = Lang->Variants[*Found];
    StringRef Rival =
        ChosenInGroup.try_emplace(Chosen.Group, Name).first->second;
    if (!Chosen.Group.empty() && Rival != Name)
      misuse("the variants '" + Rival + "' and '" + Name +
             "' exclude one another");
    else if (Goal == Purpose::Compile && !Chosen.IsCompiled)
      misuse("the variant '" + Name +
             "' cannot be compiled: only the oracle has it")
          .note("use 'lockstep eval' or 'lockstep trace'");
  }
}

void Session::checkDialect(Purpose Goal) {
  const LanguageOptions &Dialect = Options.Dialect;
  auto Lacks = [&](StringRef Feature) {
    misuse("the language '" + Lang->Name + "' has no " + Feature);
  };
  if (Dialect.Subtyping && !Lang->HasSubtyping)
    Lacks("subtyping");
  if (Dialect.Approximation && !Lang->HasApproximations)
    Lacks("approximations");
  if (Dialect.DefaultIntBits && !Lang->IsWholeProgram)
    Lacks("choice of a default int");
  if (!Dialect.PathVariables.empty() && !Lang->IsWholeProgram)
    Lacks("path variables");
  if (!Dialect.Variants.empty() && Lang->Variants.empty())
    Lacks("variants");
  else
    checkVariants(Goal);
}

bool Session::hasCommandLine() const {
  return Lang->IsWholeProgram || (Checked && Checked->hasCommandLine());
}

void Session::takeArguments() {
  StringRef Name = File ? File->name() : "";
  if (!hasCommandLine()) {
    Arguments = parseArguments(OtherOperands, Report);
    CommandLine = commandLine(Name, Arguments);
    return;
  }
  CommandLine = {Name.str()};
  CommandLine.insert(CommandLine.end(), OtherOperands.begin(),
                     OtherOperands.end());
  CommandLine.insert(CommandLine.end(), Options.ProgramWords.begin(),
                     Options.ProgramWords.end());
}

bool Session::checkOutputSparesSources(StringRef Output) {
  auto IsSpared = [&](StringRef Path) {
    return checkOutputSparesInput(Output, Path, Report);
  };
  return llvm::all_of(Paths, IsSpared) &&
         (!Checked || llvm::all_of(Checked->sources(), IsSpared));
}

Execution Session::execution() const {
  return {Arguments,      standardOutput(),
          readInputWord,  Options.fuel(),
          readInputBytes, &standardError(),
          CommandLine,    /*HasProcessStreams=*/true};
}

bool Session::chooseDialect(StringRef Path, Purpose Goal) {
  Lang = chooseLanguage(Path);
  if (Lang)
    checkDialect(Goal);
  return !Report.hasErrors();
}

bool Session::load(Purpose Goal) {
  if (Options.Operands.empty()) {
    misuse("no program given: name a file, or '-' for standard input");
    return false;
  }
  StringRef Path = Options.Operands.front();
  if (!chooseDialect(Path, Goal))
    return false;
  Paths = ArrayRef(Options.Operands).take_front(countSources());
  OtherOperands = ArrayRef(Options.Operands).drop_front(Paths.size());
  LibraryFolder = installedPath("lib/lockstep");

  setActivity("checking the program");
  File = SourceFile::read(Path, Report);
  if (File)
    Checked = Lang->Check({*File, Options.Dialect, Report, Log,
                           Paths.drop_front(), LibraryFolder});
  takeArguments();
  if (Checked && Goal == Purpose::Compile && !Checked->canCompile())
    misuse("'" + Path + "' cannot be compiled: only the oracle runs it")
        .note("use 'lockstep explore', 'lockstep trace' or 'lockstep eval'");
  else if (Checked)
    checkArguments(Arguments, Checked->inputs(), Report);
  flush();
  return !Report.hasErrors();
}

void Session::warnOfUnusedArguments() {
  driver::warnOfUnusedArguments(Arguments, Checked->inputs(), Report);
  flush();
}

void Session::flush() {
  flushStreams();
  printMessages(Report, Options.Messages);
  flushStreams();
}

void Session::conclude() {
  hideProgress();
  flush();
  if (std::exchange(Options.ShowTimes, false))
    printTimes(standardError());
  if (std::exchange(Options.CountRules, false))
    Log.print(standardError());
  flushStreams();
}

void Session::finish(const Outcome &End) {
  flush();
  if (End.Error)
    Report.add(End.Status, *End.Error);
  conclude();
  endStreaming();
  endProcess(End.Status);
}

} // namespace lockstep::driver
