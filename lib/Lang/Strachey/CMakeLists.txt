lockstep_library(LangStrachey
  Checker.cpp
  Domains.cpp
  Kinds.cpp
  Language.cpp
  Lower.cpp
  Parser.cpp
  Representation.cpp
  Rules.cpp
  Syntax.cpp
  DEPENDS LockstepFrontend)
