stomata_library(formats HEADERS formats)
# Large grammars and corpora are read here, and their trees printed.
stomata_bundle(formats -O2 "^(text|reading|json)/|^(read|slips|tree|words).cpp|^(att|disco|nltk|wsa)/(re|la|di|s)")
stomata_bundle(formats -Og ".")
target_link_libraries(stomata_formats
  PUBLIC stomata::descriptions
  PRIVATE absl::flat_hash_map absl::flat_hash_set PkgConfig::UTF8PROC pugixml::pugixml ZLIB::ZLIB)
target_compile_definitions(stomata_formats PRIVATE ZLIB_CONST)
include(page/embed.cmake)
