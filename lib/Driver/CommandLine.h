// Reads the command line of one command, and runs that command.

#ifndef LOCKSTEP_LIB_DRIVER_COMMANDLINE_H
#define LOCKSTEP_LIB_DRIVER_COMMANDLINE_H

#include "Session.h"

namespace lockstep::driver {

struct Command {
  StringRef Name;
  StringRef Operands; ///< As the usage line shows them.
  StringRef Summary;
  unsigned Groups; ///< Of options, besides the general ones.
  /// Success, unless it reports an error to the session.
  void (*Run)(Session &Job);
  /// A line each, without the command's name.
  StringRef Examples;

  bool takes(const Option &Which) const {
    return ((Groups | GeneralOptions) & Which.Group) != 0;
  }
};

/// Fills in the session's settings from \p Words, and reports any mistake.
void parseOptions(Session &Job, const Command &Which, StringRef Title,
                  ArrayRef<StringRef> Words, ArrayRef<Command> Siblings = {});

/// Runs \p Which, which the user called \p Title, and ends the process.
/// \p Siblings are where to send a user whose option belongs elsewhere.
[[noreturn]] void execute(Session &Job, const Command &Which, StringRef Title,
                          ArrayRef<StringRef> Words,
                          ArrayRef<Command> Siblings = {});

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_COMMANDLINE_H
