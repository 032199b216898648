# The front ends in the table of Languages.cpp.
set(languages
  LockstepLangExpr
  LockstepLangLC
  LockstepLangPlotkin
  LockstepLangSML
  LockstepLangStrachey
  LockstepLangSewell
  LockstepLangSystems
)

lockstep_library(Driver
  Activity.cpp
  Arguments.cpp
  Build.cpp
  Choices.cpp
  Cleanup.cpp
  CommandLine.cpp
  Commands.cpp
  Derive.cpp
  Evaluate.cpp
  Explore.cpp
  Files.cpp
  Fuzz/Campaign.cpp
  Fuzz/FuzzTool.cpp
  Fuzz/Properties.cpp
  Fuzz/Tally.cpp
  Fuzz/Trial.cpp
  Help.cpp
  IRLanguage.cpp
  Languages.cpp
  Messages.cpp
  Native.cpp
  Observation.cpp
  OptTool.cpp
  Options.cpp
  Oracles.cpp
  Passes.cpp
  Presentation.cpp
  Process.cpp
  Prompt.cpp
  Repl.cpp
  Session.cpp
  Streams.cpp
  Subprocess.cpp
  Types.cpp
  Verify.cpp
  DEPENDS LockstepCodeGen LockstepFrontend LockstepFuzz LockstepTransforms
          ${languages} LLVMLineEditor)
target_compile_definitions(LockstepDriver PRIVATE
  LOCKSTEP_VERSION="${PROJECT_VERSION}")
add_dependencies(LockstepDriver LockstepRuntime)
