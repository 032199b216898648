// What `trace`, `derive` and `explore` share: the format that the options ask
// for, and the place that it is written to.

#ifndef LOCKSTEP_LIB_DRIVER_PRESENTATION_H
#define LOCKSTEP_LIB_DRIVER_PRESENTATION_H

#include "Session.h"

#include "lockstep/Semantics/Format.h"

namespace lockstep::driver {

enum class Subject { Derivation, Trace, Graph };

/// The format of `--format`. Null after reporting that it does not fit.
const Format *chooseFormat(Session &Job, Subject Shown);

/// What suits standard output, with no title.
RenderOptions renderOptions(const Settings &Given);

/// Sends standard output where `-o` says, and fits the options to it. Ends the
/// process if that fails.
RenderOptions openOutput(Session &Job, StringRef Heading);

} // namespace lockstep::driver

#endif
