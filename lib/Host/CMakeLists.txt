# These objects go into both the runtime and the compiler.
add_library(LockstepHost OBJECT
  Clocks.cpp
  Descriptors.cpp
  Directories.cpp
  Environment.cpp
  Files.cpp
  Process.cpp
  RealText.cpp
  Rounding.cpp
  Shell.cpp)
target_compile_options(LockstepHost PRIVATE
  -O2 -DNDEBUG -fPIE -ffunction-sections -fvisibility=hidden -fno-sanitize=all)
