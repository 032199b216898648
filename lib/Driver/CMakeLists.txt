# The front ends in the table of Languages.cpp.
set(languages
  LockstepLangExpr
  LockstepLangLC
  LockstepLangSewell
)

lockstep_library(Driver
  Arguments.cpp
  Build.cpp
  Choices.cpp
  Cleanup.cpp
  CommandLine.cpp
  Commands.cpp
  Evaluate.cpp
  Files.cpp
  IRLanguage.cpp
  Languages.cpp
  Native.cpp
  Observation.cpp
  OptTool.cpp
  Options.cpp
  Passes.cpp
  Process.cpp
  Session.cpp
  StandIn.cpp
  Streams.cpp
  Subprocess.cpp
  Verify.cpp
  DEPENDS LockstepFrontend ${languages})
target_compile_definitions(LockstepDriver PRIVATE
  LOCKSTEP_VERSION="${PROJECT_VERSION}")
add_dependencies(LockstepDriver LockstepRuntime)

foreach(part Transforms CodeGen)
  if(TARGET Lockstep${part})
    target_link_libraries(LockstepDriver PUBLIC Lockstep${part})
  else()
    set_property(SOURCE StandIn.cpp APPEND PROPERTY COMPILE_DEFINITIONS NO_${part})
  endif()
endforeach()
