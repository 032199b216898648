lockstep_library(Frontend
  Conversation.cpp
  Lowering.cpp
  Scanner.cpp
  Spelling.cpp
  TokenParser.cpp
  DEPENDS LockstepIR LockstepSemantics)
