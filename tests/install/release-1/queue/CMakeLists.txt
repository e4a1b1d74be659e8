cmake_minimum_required(VERSION 3.25)
project(queue LANGUAGES CXX)

# An installed stomata, or else the clone that holds this folder.
if(NOT TARGET stomata::properties)
  find_package(stomata QUIET COMPONENTS properties)
endif()
if(NOT TARGET stomata::properties)
  add_subdirectory(../.. stomata EXCLUDE_FROM_ALL)
endif()

add_executable(queue queue.cpp)
target_link_libraries(queue PRIVATE stomata::properties)
