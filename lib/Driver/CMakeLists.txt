# The front ends in the table of Languages.cpp.
set(languages
  LockstepLangLC
)

lockstep_library(Driver
  Arguments.cpp
  Build.cpp
  Choices.cpp
  CommandLine.cpp
  Commands.cpp
  Evaluate.cpp
  Languages.cpp
  Options.cpp
  Process.cpp
  Session.cpp
  DEPENDS LockstepFrontend ${languages})
target_compile_definitions(LockstepDriver PRIVATE
  LOCKSTEP_VERSION="${PROJECT_VERSION}")
