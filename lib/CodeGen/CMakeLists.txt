# Linked statically: loading the shared library would take a fifth of a small
# program's build.
llvm_map_components_to_libnames(llvm_libraries
  BitWriter Core Passes nativecodegen ${LLVM_NATIVE_ARCH}AsmParser)

lockstep_library(CodeGen
  Backend.cpp
  CodeGen.cpp
  Convention.cpp
  DebugInfo.cpp
  Exceptions.cpp
  FunctionEmitter.cpp
  Generator.cpp
  InstructionEmitter.cpp
  Integers.cpp
  Layout.cpp
  Mutables.cpp
  Objects.cpp
  Parts.cpp
  Primitives.cpp
  Reals.cpp
  Symbols.cpp
  Versions.cpp
  DEPENDS LockstepIR ${llvm_libraries})
