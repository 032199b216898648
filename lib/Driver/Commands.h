// The subcommands of `lockstep`. Commands.cpp has their table.

#ifndef LOCKSTEP_LIB_DRIVER_COMMANDS_H
#define LOCKSTEP_LIB_DRIVER_COMMANDS_H

#include "Session.h"

namespace lockstep::driver {

void buildCommand(Session &Job);
void checkCommand(Session &Job);
void deriveCommand(Session &Job);
void evalCommand(Session &Job);
void exploreCommand(Session &Job);
void runCommand(Session &Job);
void traceCommand(Session &Job);
void replCommand(Session &Job);
void typesCommand(Session &Job);
void verifyCommand(Session &Job);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_COMMANDS_H
