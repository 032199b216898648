// The compiler. docs/command-line.md describes it.

#include "lockstep/Driver/Driver.h"

int main(int Argc, char **Argv) { lockstep::driver::runLockstep(Argc, Argv); }
