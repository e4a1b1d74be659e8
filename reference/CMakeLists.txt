# What every part may use: the descriptions and the semirings, without the algorithms.
file(GLOB shared CONFIGURE_DEPENDS descriptions/*.cpp semirings/*.cpp)
stomata_library(descriptions SOURCES ${shared} HEADERS reference/descriptions reference/semirings)
target_link_libraries(stomata_descriptions
  PUBLIC Boost::headers fmt::fmt PkgConfig::GMPXX PkgConfig::MPFR)

file(GLOB_RECURSE algorithms CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM algorithms ${shared})
stomata_library(reference SOURCES ${algorithms} HEADERS reference)
target_link_libraries(stomata_reference PUBLIC stomata::descriptions)

# The signatures are read off the catalogues' headers, and link without the algorithms.
set_source_files_properties(descriptions/signature.cpp PROPERTIES
                            INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/include/reference)
