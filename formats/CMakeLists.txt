find_package(absl REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(formats SOURCES ${sources} HEADERS formats)
target_link_libraries(stomata_formats
  PUBLIC stomata::descriptions
  PRIVATE absl::flat_hash_map absl::flat_hash_set PkgConfig::UTF8PROC)
