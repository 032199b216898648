# Thin mains over the libraries.
add_executable(lockstep lockstep/Main.cpp)
target_link_libraries(lockstep PRIVATE LockstepDriver)

add_executable(lockstep-opt lockstep-opt/Main.cpp)
target_link_libraries(lockstep-opt PRIVATE LockstepDriver)

add_executable(lockstep-fuzz lockstep-fuzz/Main.cpp)
target_link_libraries(lockstep-fuzz PRIVATE LockstepDriver)
add_dependencies(lockstep-fuzz lockstep-loader)

# It holds all that generated code may call, and reads its own table of symbols.
# Linked statically, it starts in half the time.
file(STRINGS ${PROJECT_SOURCE_DIR}/include/lockstep/Support/RealFunctions.def
     real_functions REGEX "^(UN|BIN)ARY")
list(TRANSFORM real_functions REPLACE "^[A-Z]+.([a-z0-9]+).*" "-Wl,-u,\\1")
add_executable(lockstep-loader lockstep-fuzz/Loader.cpp)
target_compile_options(lockstep-loader PRIVATE -fno-sanitize=all)
target_link_options(lockstep-loader PRIVATE
  -static -nostdlib++ -fno-sanitize=all ${real_functions})
target_link_libraries(lockstep-loader PRIVATE
  -Wl,--whole-archive LockstepRuntime -Wl,--no-whole-archive gmp)
set_target_properties(lockstep-loader PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lockstep)

# Every build compiles the libFuzzer target, so that it cannot fall behind.
add_library(LockstepFrontendTarget OBJECT lockstep-fuzz/FrontendTarget.cpp)
if(LOCKSTEP_SANITIZE)
  add_executable(lockstep-frontend-fuzzer)
  target_link_libraries(lockstep-frontend-fuzzer PRIVATE
    LockstepFrontendTarget LockstepDriver -fsanitize=fuzzer)
endif()

# The compiler looks for the runtime in ../lib, and for the Basis below that.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lockstep/sml)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/lib/Basis
     ${PROJECT_BINARY_DIR}/lib/lockstep/sml/basis SYMBOLIC)

add_subdirectory(package)

# Loaded by clang-tidy. Only lint builds it, since it needs Clang's headers.
add_library(LockstepTidyScope MODULE EXCLUDE_FROM_ALL lint/TidyScope.cpp)
target_compile_options(LockstepTidyScope PRIVATE -O0)
set_target_properties(LockstepTidyScope PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
