stomata_library(properties HEADERS properties)
stomata_bundle(properties -Og ".")
target_link_libraries(stomata_properties
  PUBLIC stomata::analysis rapidcheck
  PRIVATE stomata::formats Threads::Threads absl::flat_hash_map absl::flat_hash_set)
