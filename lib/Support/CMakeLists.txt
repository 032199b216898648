lockstep_library(Support
  Diagnostics.cpp
  Encoding.cpp
  Integer.cpp
  Limits.cpp
  Operator.cpp
  SourceFile.cpp
  DEPENDS LLVMSupport ${GMP_LIBRARY})
