#include "Help.h"

#include "Choices.h"
#include "Languages.h"
#include "lockstep/Semantics/Format.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Format.h"

namespace lockstep::driver {

static constexpr StringRef Purpose =
    "A native compiler whose answers can be checked against the semantics";

void printHelpRow(raw_ostream &Out, const Twine &Term, const Twine &Meaning) {
  constexpr unsigned TermWidth = 24;
  Out << "  " << llvm::left_justify(Term.str(), TermWidth) << ' ' << Meaning
      << '\n';
}

std::string synopsis(const Option &Which) {
  if (Which.ValueName.empty())
    return Which.Name.str();
  return (Which.Name + (Which.Name.size() > 2 ? "=" : " ") + Which.ValueName)
      .str();
}

void printVersion(raw_ostream &Out) {
  Out << "Lockstep " LOCKSTEP_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
}

void printOverview(raw_ostream &Out, ArrayRef<Command> Commands) {
  Out << "Usage: lockstep COMMAND [OPTION...] FILE [NAME=VALUE...]\n\n"
      << Purpose << ".\n\nCommands:\n";
  for (const Command &Each : Commands)
    printHelpRow(Out, Each.Name, Each.Summary);
  Out << "\nLanguages, by file extension:\n";
  for (const Language *Each : allLanguages())
    printHelpRow(Out, "." + Each->Name, Each->Summary);
  Out << "\n'lockstep COMMAND --help' lists a command's options, with "
         "examples.\n";
}

static void printLanguages(raw_ostream &Out) {
  Out << "\nLanguages, and their variants:\n";
  for (const Language *Each : allLanguages()) {
    printHelpRow(Out, Each->Name, Each->Summary);
    for (const Variant &Choice : Each->Variants)
      printHelpRow(Out, "  " + Choice.Name,
                   Choice.Summary +
                       (Choice.IsCompiled ? "" : " (not compiled)"));
  }
}

void printHelp(raw_ostream &Out, const Command &Which, StringRef Title) {
  Out << "Usage: " << Title << " [OPTION...] " << Which.Operands << "\n\n"
      << Which.Summary << ".\n\nExamples:\n";
  for (StringRef Example : llvm::split(Which.Examples, '\n'))
    Out << "  " << Title << ' ' << Example << '\n';
  Out << "\nOptions:\n";
  for (const Option &Each : allOptions())
    if (Which.takes(Each))
      printHelpRow(Out, synopsis(Each), Each.Summary);
  if (Which.Groups & LanguageChoice)
    printLanguages(Out);
}

static std::string toRoff(const Twine &Plain) {
  std::string Text = "\\&";
  for (char Byte : Plain.str())
    if (Byte == '\'')
      Text += "\\(aq";
    else
      Text += (Byte == '-' ? "\\" : "") + std::string(1, Byte);
  return Text;
}

void printManualPage(raw_ostream &Out, ArrayRef<Command> Commands) {
  auto Item = [&](const Twine &Term, const Twine &Meaning) {
    Out << ".TP\n\\fB" << toRoff(Term) << "\\fR\n" << toRoff(Meaning) << ".\n";
  };
  Out << ".TH LOCKSTEP 1 \"\" \"Lockstep " LOCKSTEP_VERSION "\"\n"
      << ".SH NAME\nlockstep \\- " << Purpose.lower()
      << "\n.SH SYNOPSIS\n.B lockstep\nCOMMAND [OPTION...] FILE [ARGUMENT...]\n"
      << ".SH COMMANDS\n";
  for (const Command &Each : Commands)
    Item(Each.Name + " " + Each.Operands, Each.Summary);
  Out << ".SH OPTIONS\n";
  for (const Option &Each : allOptions()) {
    SmallVector<StringRef> Takers;
    for (const Command &Which : Commands)
      if (Which.takes(Each))
        Takers.push_back(Which.Name);
    if (Takers.size() == Commands.size())
      Item(synopsis(Each), Each.Summary);
    else if (!Takers.empty())
      Item(synopsis(Each), Each.Summary + ". For " + llvm::join(Takers, ", "));
  }
  Out << ".SH LANGUAGES\n";
  for (const Language *Each : allLanguages())
    Item("." + Each->Name, Each->Summary);
  Out << ".SH EXAMPLES\n.nf\n";
  for (const Command &Each : Commands)
    for (StringRef Example : llvm::split(Each.Examples, '\n'))
      Out << toRoff("lockstep " + Each.Name + " " + Example) << '\n';
  Out << ".fi\n.SH EXIT STATUS\n";
  Item("0", "The program ran to a value");
  Item("1", "It was rejected, or raised an exception that nothing handled");
  Item("2", "Wrong usage, or a file that cannot be read or written");
  Item("3", "A dynamic error");
  Item("4", "A limit was reached");
  Item("5", "verify found a disagreement");
  Item("70", "A bug in Lockstep");
  Out << ".SH SEE ALSO\nThe manual, in share/doc/lockstep beside the folder of "
         "the executable.\n";
}

static SmallVector<StringRef> valuesOf(StringRef Option) {
  SmallVector<StringRef> Values;
  for (const Language *Each : allLanguages()) {
    if (Option == "--lang")
      Values.push_back(Each->Name);
    if (Option == "--variant")
      Values.append(namesOf(Each->Variants));
  }
  if (Option == "--format")
    return namesOf(allFormats());
  if (Option == "--dump-after" || Option == "--skip-pass")
    return namesOf(ir::allPasses());
  return Values.empty() ? choicesOf(Option) : Values;
}

void printCompletions(raw_ostream &Out, ArrayRef<Command> Commands,
                      ArrayRef<StringRef> Words) {
  StringRef Last = Words.empty() ? "" : Words.back();
  std::set<std::string> Candidates;
  for (const Command &Which : Commands) {
    if (Words.size() <= 1)
      Candidates.insert({Which.Name.str(), "--help", "--version"});
    if (Words.size() <= 1 || Which.Name != Words.front() ||
        !Last.starts_with("-"))
      continue;
    for (const Option &Each : allOptions()) {
      bool NeedsSign = synopsis(Each).find('=') == Each.Name.size();
      if (Which.takes(Each) && !Last.contains('='))
        Candidates.insert(Each.Name.str() + (NeedsSign ? "=" : ""));
      else if (Which.takes(Each))
        for (StringRef Value : valuesOf(Each.Name))
          Candidates.insert((Each.Name + "=" + Value).str());
    }
  }
  for (StringRef Each : Candidates)
    if (Each.starts_with(Last))
      Out << Each << '\n';
}

} // namespace lockstep::driver
