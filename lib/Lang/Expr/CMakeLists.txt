lockstep_library(LangExpr
  Checker.cpp
  Language.cpp
  Lower.cpp
  Parser.cpp
  Rules.cpp
  Syntax.cpp
  DEPENDS LockstepFrontend)
