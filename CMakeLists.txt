cmake_minimum_required(VERSION 3.25)
project(stomata VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Weighted automata with storage, their approximations, and n-best parsing")

include(cmake/selection.cmake)

option(STOMATA_TESTS "Build the tests" ${stomata_testable})
option(STOMATA_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/toolchain.cmake)
include(cmake/library.cmake)

foreach(folder IN LISTS stomata_folders)
  if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(${folder})
  else()
    add_subdirectory(${folder} EXCLUDE_FROM_ALL)
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

if(STOMATA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
