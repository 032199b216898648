cmake_minimum_required(VERSION 3.21)
project(Client LANGUAGES CXX)

find_package(Lockstep 0.1 REQUIRED COMPONENTS Libraries)

add_executable(client Client.cpp)
target_link_libraries(client PRIVATE Lockstep::IR)

lockstep_add_executable(greeting greeting.mlb OPTIONS -O1)
