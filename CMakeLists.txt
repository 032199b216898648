cmake_minimum_required(VERSION 3.21)
project(Lockstep VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_library(GMP_LIBRARY gmp REQUIRED)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers
                    -fno-exceptions -fno-rtti)
include_directories(include)
include_directories(SYSTEM ${LLVM_INCLUDE_DIRS})

option(LOCKSTEP_PRECOMPILE_HEADERS "Parse the common system headers once" OFF)

option(LOCKSTEP_SANITIZE "Use ASan and UBSan, and build the libFuzzer target" OFF)
if(LOCKSTEP_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fsanitize-address-use-after-return=never)
  add_link_options(${sanitizers})
  # LLVM's libraries are not instrumented, so its inline allocator must not
  # poison memory that they go on to use.
  add_compile_definitions(
    __asan_poison_memory_region=__asan_unpoison_memory_region)
endif()

# lockstep_library(<Name> <source>... [DEPENDS <target>...])
# Defines the static library Lockstep<Name>, installed as Lockstep::<Name>.
function(lockstep_library name)
  cmake_parse_arguments(ARG "" "" "DEPENDS" ${ARGN})
  add_library(Lockstep${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(Lockstep${name} PUBLIC ${ARG_DEPENDS})
  if(LOCKSTEP_SANITIZE AND name MATCHES "^(Frontend|IR|Lang.*)$")
    # As -fsanitize=fuzzer-no-link, which the precompiled header would not fit.
    target_compile_options(Lockstep${name} PRIVATE
      -fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp)
  endif()
  set_target_properties(Lockstep${name} PROPERTIES EXPORT_NAME ${name})
  set_property(GLOBAL APPEND PROPERTY LOCKSTEP_LIBRARIES Lockstep${name})
  if(LOCKSTEP_PRECOMPILE_HEADERS AND NOT name MATCHES "^(Support|Runtime)$")
    target_precompile_headers(Lockstep${name} REUSE_FROM LockstepSupport)
  endif()
endfunction()

enable_testing()
add_subdirectory(lib)
add_subdirectory(tools)
add_subdirectory(test)
