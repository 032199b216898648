// Where an executable starts.

#include "Arguments.h"
#include "BigInteger.h"
#include "Collector.h"
#include "Faults.h"
#include "Settings.h"
#include "Stack.h"

using namespace lockstep;
using namespace lockstep::runtime;

static void runProgram() {
  LockstepProgram.Main();
  finish(ExitStatus::Success);
}

int main(int Count, char **Texts) {
  installFaultHandlers();
  host::TheProcess = {{Texts, Texts + Count}, [](int Status) {
                        finish(static_cast<ExitStatus>(Status));
                      }};
  if (Count > 0 && !&LockstepHasCommandLine)
    parseArguments(Texts[0], {Texts + 1, Texts + Count});
  TheSettings = Settings::fromEnvironment();
  limitBigIntegerMemory();
  startCollector();
  TheStack.reserve(TheSettings.StackLimit);
  TheStack.run(runProgram);
}
