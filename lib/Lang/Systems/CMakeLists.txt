lockstep_library(LangSystems
  Automaton.cpp
  CounterLower.cpp
  CounterRules.cpp
  Counters.cpp
  Grammar.cpp
  LineReader.cpp
  PetriNet.cpp
  DEPENDS LockstepFrontend)
