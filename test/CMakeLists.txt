find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_file(LIT lit.py REQUIRED
          HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit)

add_executable(lockstep-sabotaged Inputs/Sabotage.cpp)
target_link_libraries(lockstep-sabotaged PRIVATE LockstepDriver)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
set(lit ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lockstep-lit)
configure_file(lockstep-lit.in ${lit} @ONLY)

add_test(NAME lit COMMAND ${lit} -sv ${CMAKE_CURRENT_BINARY_DIR})
