lockstep_library(Support
  Diagnostics.cpp
  Encoding.cpp
  HostSession.cpp
  Integer.cpp
  Limits.cpp
  Operator.cpp
  RealFunctions.cpp
  SourceFile.cpp
  $<TARGET_OBJECTS:LockstepHost>
  DEPENDS LLVMSupport ${GMP_LIBRARY})
# What a project that links the installed libraries must agree with.
target_compile_features(LockstepSupport INTERFACE $<INSTALL_INTERFACE:cxx_std_20>)
target_compile_options(LockstepSupport INTERFACE
  $<INSTALL_INTERFACE:$<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>>)

# The other libraries reuse this. Lint does not look inside it, so it must hold
# no header of the project's own.
if(LOCKSTEP_PRECOMPILE_HEADERS)
  target_precompile_headers(LockstepSupport PRIVATE
    <algorithm> <deque> <functional> <map> <memory> <optional> <set> <string>
    <variant> <vector>
    <llvm/ADT/ArrayRef.h> <llvm/ADT/DenseMap.h> <llvm/ADT/DenseSet.h>
    <llvm/ADT/MapVector.h> <llvm/ADT/STLExtras.h> <llvm/ADT/SetVector.h>
    <llvm/ADT/SmallString.h> <llvm/ADT/StringExtras.h> <llvm/ADT/StringSet.h>
    <llvm/ADT/Twine.h> <llvm/Support/Allocator.h> <llvm/Support/Error.h>
    <llvm/Support/raw_ostream.h>)
endif()
