#include "lockstep/Driver/Driver.h"

int main(int Argc, char **Argv) {
  lockstep::driver::runLockstepFuzz(Argc, Argv);
}
