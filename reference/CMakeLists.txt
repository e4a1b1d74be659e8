# What every part may use: the descriptions and the semirings, without the algorithms.
file(GLOB shared CONFIGURE_DEPENDS characters/*.cpp limits/*.cpp semirings/*.cpp descriptions/*.cpp
     computable/strategies/signature.cpp)
stomata_library(descriptions -O2 HEADERS reference/characters reference/limits reference/semirings reference/descriptions
                SOURCES ${shared})
target_link_libraries(stomata_descriptions
  PUBLIC Boost::headers fmt::fmt PkgConfig::GMPXX PkgConfig::MPFR MPFI::MPFI)
# The signatures are read off the catalogues' headers, and link without the algorithms.
target_include_directories(stomata_descriptions PRIVATE ${PROJECT_BINARY_DIR}/include/reference)

file(GLOB_RECURSE algorithms CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM algorithms ${shared})
stomata_library(reference -O1 HEADERS reference SOURCES ${algorithms})
target_link_libraries(stomata_reference PUBLIC stomata::descriptions)
