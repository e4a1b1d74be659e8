file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(analysis SOURCES ${sources} HEADERS analysis)
target_link_libraries(stomata_analysis
  PUBLIC stomata::reference stomata::optimized
  PRIVATE stomata::formats Threads::Threads)
