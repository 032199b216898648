lockstep_library(LangLC
  Checker.cpp
  Language.cpp
  Lower.cpp
  Parser.cpp
  Rules.cpp
  Syntax.cpp
  DEPENDS LockstepFrontend)
