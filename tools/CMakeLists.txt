# Thin mains over the libraries.
add_executable(lockstep lockstep/Main.cpp)
target_link_libraries(lockstep PRIVATE LockstepDriver)

add_executable(lockstep-opt lockstep-opt/Main.cpp)
target_link_libraries(lockstep-opt PRIVATE LockstepDriver)
