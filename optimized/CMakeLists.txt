stomata_library(optimized -O2 HEADERS optimized)
target_link_libraries(stomata_optimized PUBLIC stomata::descriptions PRIVATE absl::flat_hash_map
                      absl::flat_hash_set)
# Vectors are passed only between inlined functions, so their calling convention does not matter.
target_compile_options(stomata_optimized PRIVATE -Wno-psabi)
# In parts, which two cores share, and in which GCC does not reach its limit on inlining.
set(STOMATA_ENGINE_BATCH 12 CACHE STRING "Sources of the engine to a part; 1 suits many small edits")
set_target_properties(stomata_optimized PROPERTIES UNITY_BUILD_BATCH_SIZE ${STOMATA_ENGINE_BATCH})
if(NOT STOMATA_BUNDLES OR STOMATA_ENGINE_BATCH EQUAL 1)
  target_precompile_headers(stomata_optimized PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)
  # On sums/real_sum.cpp alone, GCC 12 takes a long string that is moved for a short one.
  target_compile_options(stomata_optimized PRIVATE -Wno-error=array-bounds)
endif()
