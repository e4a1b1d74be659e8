file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(properties SOURCES ${sources} HEADERS properties)
target_link_libraries(stomata_properties
  PUBLIC stomata::analysis rapidcheck
  PRIVATE stomata::formats Threads::Threads)
