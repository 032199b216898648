lockstep_library(Semantics
  Derivation.cpp
  Evaluator.cpp
  Notation.cpp
  Oracle.cpp
  Primitives.cpp
  Rule.cpp
  DEPENDS LockstepSupport)
