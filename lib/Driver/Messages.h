// Writes diagnostics for a person, or as JSON for a tool.

#ifndef LOCKSTEP_LIB_DRIVER_MESSAGES_H
#define LOCKSTEP_LIB_DRIVER_MESSAGES_H

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::driver {

enum class MessageForm { Text, JSON };

/// Writes the waiting messages to standard error, and forgets them.
void printMessages(Diagnostics &Report, MessageForm Form);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_MESSAGES_H
