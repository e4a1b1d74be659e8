file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
stomata_library(cli SOURCES ${sources} HEADERS cli)
target_link_libraries(stomata_cli
  PUBLIC stomata::formats stomata::properties stomata::proofs-smt
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)

add_executable(stomata main.cpp)
# A command registers itself, so the linker must not drop it for being unused.
target_link_libraries(stomata PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,stomata_cli>)
stomata_share_precompiled_headers(stomata)
set_target_properties(stomata PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS STOMATA_VERSION="${PROJECT_VERSION}")
