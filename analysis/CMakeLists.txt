stomata_library(analysis HEADERS analysis)
stomata_bundle(analysis -O1 ".")
target_link_libraries(stomata_analysis
  PUBLIC stomata::reference stomata::optimized
  PRIVATE stomata::formats Threads::Threads)
