stomata_library(analysis HEADERS analysis)
stomata_bundle(analysis -O1 "^(answers|comparison|exploration|words)/")
stomata_bundle(analysis -Og ".")
target_link_libraries(stomata_analysis
  PUBLIC stomata::reference stomata::optimized stomata::formats
  PRIVATE Threads::Threads)
