#include "Session.h"

#include "Arguments.h"
#include "Choices.h"
#include "Languages.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace lockstep::driver {

Session::Session(PipelineMaker MakePipeline) : MakePipeline(MakePipeline) {
  Options.VerifyEach = !environment("LOCKSTEP_VERIFY_EACH").empty();
}

const Language *Session::chooseLanguage(StringRef Path) {
  SmallVector<StringRef> Names =
      namesOf(llvm::make_pointee_range(allLanguages()));
  if (Options.LanguageName) {
    auto Found =
        choose("language", Options.LanguageName->lower(), Names, Report);
    return Found ? allLanguages()[*Found] : nullptr;
  }
  StringRef Extension = llvm::sys::path::extension(Path).substr(1);
  for (const Language *Each : allLanguages())
    if (Each->Name.equals_insensitive(Extension))
      return Each;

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
  if (!Dialect.Variants.empty() && Lang->Variants.empty())
    Lacks("variants");
  else
    checkVariants(Goal);
}

bool Session::load(Purpose Goal) {
  if (Options.Operands.empty()) {
    misuse("no program given: name a file, or '-' for standard input");
    return false;
  }
  StringRef Path = Options.Operands.front();
  Lang = chooseLanguage(Path);
  if (!Lang)
    return false;
  checkDialect(Goal);
  Arguments = parseArguments(ArrayRef(Options.Operands).drop_front(), Report);
  if (Report.hasErrors())
    return false;

  setActivity("checking the program");
  File = SourceFile::read(Path, Report);
  if (File)
    Checked = Lang->Check({*File, Options.Dialect, Report, Log});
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
  Report.flush(standardError());
  flushStreams();
}

void Session::conclude() {
  flush();
  if (std::exchange(Options.CountRules, false))
    Log.print(standardError());
  flushStreams();
}

void Session::finish(const Outcome &End) {
  flush();
  if (End.Error)
    End.Error->print(standardError());
  conclude();
  endProcess(End.Status);
}

} // namespace lockstep::driver
