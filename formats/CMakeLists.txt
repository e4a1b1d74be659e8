file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(STOMATA_FUZZ)
  # Instrumented code is slow to compile, and no fuzz target reaches these.
  list(FILTER sources EXCLUDE REGEX
       "/formats/(page/.*|pictures/.*|export|spelling|tree|att/network|(nltk_|att/|disco/|rustomata/)writer)\\.cpp$")
endif()
stomata_library(formats SOURCES ${sources} HEADERS formats)
target_link_libraries(stomata_formats
  PUBLIC stomata::descriptions
  PRIVATE absl::flat_hash_map absl::flat_hash_set PkgConfig::UTF8PROC pugixml::pugixml ZLIB::ZLIB)
set_source_files_properties(gzip.cpp PROPERTIES COMPILE_DEFINITIONS ZLIB_CONST)
include(page/embed.cmake)
