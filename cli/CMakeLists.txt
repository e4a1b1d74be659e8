file(GLOB shared CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM shared ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
stomata_library(cli SOURCES ${shared} HEADERS cli)
target_link_libraries(stomata_cli
  PUBLIC stomata::formats stomata::properties stomata::proofs-smt
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)

# A command registers itself, so it cannot lie in a library, where the linker would drop it.
file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(stomata main.cpp ${commands})
target_link_libraries(stomata PRIVATE stomata::cli)
set_target_properties(stomata PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS STOMATA_VERSION="${PROJECT_VERSION}")
