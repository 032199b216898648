lockstep_library(LangSewell
  Checker.cpp
  Constraints.cpp
  Language.cpp
  Lower.cpp
  LowerOutput.cpp
  Parser.cpp
  ParserBinders.cpp
  Representation.cpp
  Scopes.cpp
  Subtyping.cpp
  Syntax.cpp
  Type.cpp
  TypeParser.cpp
  Unifier.cpp
  DEPENDS LockstepFrontend)
