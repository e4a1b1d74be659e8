find_package(absl REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(formats SOURCES ${sources} HEADERS formats)
target_link_libraries(stomata_formats
  PUBLIC stomata::descriptions
  PRIVATE absl::flat_hash_map absl::flat_hash_set PkgConfig::UTF8PROC pugixml::pugixml ZLIB::ZLIB)
set_source_files_properties(gzip.cpp PROPERTIES COMPILE_DEFINITIONS ZLIB_CONST)
