# Executables link this with plain `cc`, so it may use the C++ library's headers
# but none of its symbols. It is optimised the same way in every build type.
lockstep_library(Runtime
  Arguments.cpp
  Array.cpp
  BigInteger.cpp
  Bits.cpp
  Collector.cpp
  Console.cpp
  Decimal.cpp
  Exception.cpp
  Exit.cpp
  Faults.cpp
  Heap.cpp
  Integer.cpp
  LargeSpace.cpp
  Main.cpp
  MajorCollection.cpp
  MinorCollection.cpp
  Nursery.cpp
  OldSpace.cpp
  RememberedSet.cpp
  Settings.cpp
  Stack.cpp
  System.cpp
  SystemMemory.cpp
  $<TARGET_OBJECTS:LockstepHost>)
# Without a frame pointer, LLVM may undo a stack adjustment with `pop %rcx`, even
# in a preserve_most function, whose callers keep values there.
target_compile_options(LockstepRuntime PRIVATE
  -fno-omit-frame-pointer -O2 -DNDEBUG -fPIE -fvisibility=hidden -fno-sanitize=all)
