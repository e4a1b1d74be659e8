stomata_library(cli HEADERS cli)
stomata_bundle(cli -O1 "^(terminal|weight|parse)/|^batches/(word|in_order|unknown)")
stomata_bundle(cli -Og ".")
target_link_libraries(stomata_cli
  PUBLIC stomata::formats stomata::properties stomata::proofs-smt
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(stomata_cli PRIVATE STOMATA_VERSION="${PROJECT_VERSION}")

# Objects, not libraries: a command registers itself, so the linker must not drop it as unused. And
# of a template that several objects have, it keeps the first, so the most optimised come first.
add_executable(stomata)
foreach(part optimized descriptions formats analysis reference cli)
  target_sources(stomata PRIVATE $<TARGET_OBJECTS:stomata_${part}>)
endforeach()
target_link_libraries(stomata PRIVATE stomata::cli)
set_target_properties(stomata PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
