file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(formats SOURCES ${sources} HEADERS formats)
target_link_libraries(stomata_formats
  PUBLIC stomata::descriptions
  PRIVATE absl::flat_hash_map absl::flat_hash_set PkgConfig::UTF8PROC pugixml::pugixml ZLIB::ZLIB)
set_source_files_properties(gzip.cpp PROPERTIES COMPILE_DEFINITIONS ZLIB_CONST)
include(page/embed.cmake)
