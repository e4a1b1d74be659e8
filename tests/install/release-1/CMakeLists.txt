# Programs that were written against release 1.0. They stay as they are.
cmake_minimum_required(VERSION 3.25)
project(release_1 LANGUAGES CXX)

find_package(stomata 1.0 REQUIRED COMPONENTS properties)
add_executable(headers headers/headers.cpp)
target_link_libraries(headers PRIVATE stomata::properties)
add_subdirectory(api)
add_subdirectory(queue)
