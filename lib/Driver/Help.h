// What the tools say about themselves: help pages, the manual page, and
// completions for a shell. All come from the tables of commands and options.

#ifndef LOCKSTEP_LIB_DRIVER_HELP_H
#define LOCKSTEP_LIB_DRIVER_HELP_H

#include "CommandLine.h"

namespace lockstep::driver {

/// Prints a line of a help page: a term, and beside it what that means.
void printHelpRow(raw_ostream &Out, const Twine &Term, const Twine &Meaning);

/// `--name=VALUE`, `-o VALUE` or `--name`.
std::string synopsis(const Option &Which);

void printVersion(raw_ostream &Out);
void printOverview(raw_ostream &Out, ArrayRef<Command> Commands);
/// Of \p Which, which the user called \p Title.
void printHelp(raw_ostream &Out, const Command &Which, StringRef Title);
void printManualPage(raw_ostream &Out, ArrayRef<Command> Commands);

/// Prints, one a line, what the last of \p Words could become. Nothing means
/// the name of a file.
void printCompletions(raw_ostream &Out, ArrayRef<Command> Commands,
                      ArrayRef<StringRef> Words);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_HELP_H
