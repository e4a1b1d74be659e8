cmake_minimum_required(VERSION 3.25)
project(queue LANGUAGES CXX)

# In a project of your own, this is the path to a clone of stomata.
if(NOT TARGET stomata::properties)
  add_subdirectory(../.. stomata EXCLUDE_FROM_ALL)
endif()

add_executable(queue queue.cpp)
target_link_libraries(queue PRIVATE stomata::properties)
