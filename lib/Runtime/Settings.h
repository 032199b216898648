// What the environment variables ask of the runtime.

#ifndef LOCKSTEP_LIB_RUNTIME_SETTINGS_H
#define LOCKSTEP_LIB_RUNTIME_SETTINGS_H

#include "SystemMemory.h"

namespace lockstep::runtime {

struct Settings {
  size_t HeapLimit = 0;
  size_t StackLimit = 0;
  /// Collect at every so many allocations. Zero for no stress.
  size_t StressInterval = 0;
  bool PrintStatistics = false;

  /// Ends the program when a variable has a bad value.
  static Settings fromEnvironment();

  bool isStressed() const { return StressInterval != 0; }
};

inline constinit Settings TheSettings;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_SETTINGS_H
