// Three-counter machines, from section 1.3.2.

#ifndef LOCKSTEP_LIB_LANG_SYSTEMS_COUNTERS_H
#define LOCKSTEP_LIB_LANG_SYSTEMS_COUNTERS_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::systems {

inline constexpr StringRef CounterNames[] = {"I", "J", "K"};

struct Instruction {
  enum Form { Increment, Decrement, ZeroTest, Stop };

  Form Kind = Stop;
  unsigned Counter = 0;
  /// Numbers of instructions, from 1. A zero test takes the first on zero.
  SmallVector<uint64_t, 2> Targets;
  SourceRange Range;
};

struct CounterProgram {
  const SourceFile *File = nullptr;
  std::vector<Instruction> Code;

  static std::vector<Input> inputs();
  bool has(uint64_t Number) const {
    return Number >= 1 && Number <= Code.size();
  }
};

/// The text's transition relation. The program must outlive it.
Oracle counterOracle(const CounterProgram &Source);

void lower(const CounterProgram &Source, ir::Module &Target);

} // namespace lockstep::systems

#endif // LOCKSTEP_LIB_LANG_SYSTEMS_COUNTERS_H
