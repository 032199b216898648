// What the process is doing: for the report of a crash, for `--time-passes`,
// and for someone who waits at a terminal.

#ifndef LOCKSTEP_LIB_DRIVER_ACTIVITY_H
#define LOCKSTEP_LIB_DRIVER_ACTIVITY_H

#include "lockstep/Support/LLVM.h"

namespace lockstep::driver {

/// Such as "linking". It lasts until the next call.
void setActivity(const Twine &Doing);
/// Safe in a signal handler.
StringRef activity();

/// Prints how long each activity has taken so far, and how often it began.
void printTimes(raw_ostream &Out);

/// If standard error is a terminal, shows the activity there once a second has
/// gone by, until hideProgress.
void showProgress();
void hideProgress();
/// Clears the line of progress, for other output to take its place.
void eraseProgress();

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_ACTIVITY_H
