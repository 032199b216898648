find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_file(LIT lit.py REQUIRED
          HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

set(run_lit ${Python3_EXECUTABLE} ${LIT} -sv ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME lit COMMAND ${run_lit})
