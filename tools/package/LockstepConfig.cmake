# find_package(Lockstep) gives the compiler, as Lockstep::lockstep, and
# lockstep_add_executable. With `COMPONENTS Libraries` it also gives
# Lockstep::Support, Lockstep::IR and the rest, which need LLVM 19's headers.

include(${CMAKE_CURRENT_LIST_DIR}/LockstepCompiler.cmake)

if(Libraries IN_LIST Lockstep_FIND_COMPONENTS)
  include(CMakeFindDependencyMacro)
  # LLVM's own package runs checks that are written in C.
  enable_language(C)
  find_dependency(LLVM 19.1 CONFIG HINTS /usr/lib/llvm-19)
  include(${CMAKE_CURRENT_LIST_DIR}/LockstepLibraries.cmake)
  set_property(TARGET Lockstep::Support APPEND PROPERTY
               INTERFACE_INCLUDE_DIRECTORIES ${LLVM_INCLUDE_DIRS})
  set(Lockstep_Libraries_FOUND TRUE)
endif()

# lockstep_add_executable(<name> <source>... [OPTIONS <option>...])
# Adds the target <name> to the default build. It makes the executable <name> in
# the current binary folder, whose path is the target's LOCKSTEP_EXECUTABLE.
function(lockstep_add_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "OPTIONS")
  # Ninja cannot have a file and a target of the same name, so the rule makes a
  # file of its own, which the target copies.
  set(built ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.built)
  set(executable ${CMAKE_CURRENT_BINARY_DIR}/${name})
  set(sources)
  foreach(source IN LISTS ARG_UNPARSED_ARGUMENTS)
    get_filename_component(source ${source} ABSOLUTE)
    list(APPEND sources ${source})
  endforeach()
  add_custom_command(OUTPUT ${built}
    COMMAND Lockstep::lockstep build ${ARG_OPTIONS} ${sources}
            -o ${built} --depfile=${built}.d
    DEPENDS ${sources} Lockstep::lockstep
    DEPFILE ${built}.d
    COMMENT "Building Lockstep executable ${name}"
    VERBATIM)
  add_custom_target(${name} ALL
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${built} ${executable}
    DEPENDS ${built}
    VERBATIM)
  set_target_properties(${name} PROPERTIES LOCKSTEP_EXECUTABLE ${executable})
endfunction()
