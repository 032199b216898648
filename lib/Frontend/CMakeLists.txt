lockstep_library(Frontend
  Lowering.cpp
  Scanner.cpp
  TokenParser.cpp
  DEPENDS LockstepIR LockstepSemantics)
