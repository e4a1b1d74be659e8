# What every part may use: the descriptions and the semirings, without the algorithms.
stomata_library(descriptions HEADERS reference/limits reference/semirings reference/descriptions)
stomata_bundle(descriptions -O2 "^(limits|semirings|descriptions)/|/signature.cpp")
target_link_libraries(stomata_descriptions
  PUBLIC Boost::headers fmt::fmt PkgConfig::GMPXX PkgConfig::MPFR)
# The signatures are read off the catalogues' headers, and link without the algorithms.
target_include_directories(stomata_descriptions PRIVATE ${PROJECT_BINARY_DIR}/include/reference)

stomata_library(reference HEADERS reference)
stomata_bundle(reference -O1 ".")
target_link_libraries(stomata_reference PUBLIC stomata::descriptions)
