cmake_minimum_required(VERSION 3.25)
project(stomata VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Weighted automata with storage, their approximations, and n-best parsing")

option(STOMATA_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(STOMATA_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/toolchain.cmake)
include(cmake/library.cmake)

foreach(folder reference optimized formats properties proofs-smt cli)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()

if(STOMATA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
