file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(optimized SOURCES ${sources} HEADERS optimized)
target_link_libraries(stomata_optimized PUBLIC stomata::descriptions PRIVATE absl::flat_hash_map
                      absl::flat_hash_set)
# Vectors are passed only between inlined functions, so their calling convention does not matter.
set_source_files_properties(grammar/coarse_chart.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
