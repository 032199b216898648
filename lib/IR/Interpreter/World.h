// The input, the arguments and the host of an interpreted program.

#ifndef LOCKSTEP_LIB_IR_INTERPRETER_WORLD_H
#define LOCKSTEP_LIB_IR_INTERPRETER_WORLD_H

#include "lockstep/IR/Module.h"
#include "lockstep/Support/HostSession.h"

namespace lockstep::ir {

class World {
public:
  World(const Module &M, Execution &Run);

  /// Null when it is not given.
  const Integer *argument(StringRef Name) const;
  /// What `arg.echo` does.
  void echoArguments(StringRef Before);
  /// Returns nothing, and sets \p Error, when `read.natural` fails.
  std::optional<Integer> readNatural(std::string &Error);

  HostSession Host;

private:
  Execution &Run;
  /// The arguments that are not inputs, and have not been written yet.
  NamedIntegers Unechoed;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_INTERPRETER_WORLD_H
