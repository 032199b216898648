lockstep_library(Transforms
  ConvertClosures.cpp
  Pipeline.cpp
  Rewrite.cpp
  DEPENDS LockstepIR)
