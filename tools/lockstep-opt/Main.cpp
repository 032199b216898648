// Runs chosen passes on IR. docs/command-line.md describes it.

#include "lockstep/Driver/Driver.h"

int main(int Argc, char **Argv) {
  lockstep::driver::runLockstepOpt(Argc, Argv);
}
