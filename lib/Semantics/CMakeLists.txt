lockstep_library(Semantics
  Oracle.cpp
  Primitives.cpp
  Rule.cpp
  DEPENDS LockstepSupport)
