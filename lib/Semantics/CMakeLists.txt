lockstep_library(Semantics
  Evaluator.cpp
  Oracle.cpp
  Primitives.cpp
  Rule.cpp
  DEPENDS LockstepSupport)
