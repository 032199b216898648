lockstep_library(IR
  Builder.cpp
  ControlFlow.cpp
  Module.cpp
  Opcode.cpp
  Type.cpp
  DEPENDS LockstepSupport)
