// The `build` command.

#include "Commands.h"
#include "Process.h"

namespace lockstep::driver {

void buildCommand(Session &Job) {
  if (Job.Options.Emit != Product::Syntax || Job.Options.Output != "-")
    Job.misuse("this build of Lockstep writes only '--emit=ast -o -'");
  else if (Job.load(Session::Purpose::Interpret))
    Job.Checked->printSyntax(standardOutput());
}

} // namespace lockstep::driver
