# What `cmake --install` lays out, and the Debian package made from it. The
# compiler finds the rest from its own executable, so the tree can be moved, and
# its folders have these names whatever the system's habit.

get_property(libraries GLOBAL PROPERTY LOCKSTEP_LIBRARIES)
install(TARGETS lockstep EXPORT LockstepCompiler RUNTIME DESTINATION bin)
install(TARGETS lockstep-fuzz lockstep-opt RUNTIME DESTINATION bin)
install(TARGETS lockstep-loader RUNTIME DESTINATION lib/lockstep)
install(TARGETS ${libraries} EXPORT LockstepLibraries
        ARCHIVE DESTINATION lib INCLUDES DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/lib/Basis/
        DESTINATION lib/lockstep/sml/basis)

add_custom_command(OUTPUT lockstep.1
  COMMAND lockstep --manual-page > lockstep.1
  DEPENDS lockstep)
add_custom_target(manual-page ALL DEPENDS lockstep.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lockstep.1 DESTINATION share/man/man1)
install(FILES lockstep.bash DESTINATION share/bash-completion/completions
        RENAME lockstep)
install(FILES lockstep.zsh DESTINATION share/zsh/vendor-completions
        RENAME _lockstep)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/lockstep)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/lockstep)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(LockstepConfigVersion.cmake
  COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(FILES LockstepConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/LockstepConfigVersion.cmake
        DESTINATION lib/cmake/Lockstep)
foreach(part LockstepCompiler LockstepLibraries)
  install(EXPORT ${part} NAMESPACE Lockstep:: DESTINATION lib/cmake/Lockstep)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lockstep)
set(CPACK_PACKAGE_CONTACT "The Lockstep project")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
    "native compiler that can be checked against the semantics")
set(CPACK_PACKAGE_DESCRIPTION
    "Lockstep compiles Standard ML, and the languages of the classic texts on
operational semantics. It also runs each language by its own rules.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
# The tools' own shared libraries are found, and these are what linking needs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc, libc6-dev, libgmp-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb, graphviz")
include(CPack)
