file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
stomata_library(proofs-smt SOURCES ${sources} HEADERS proofs-smt)
target_link_libraries(stomata_proofs-smt PUBLIC stomata::reference PRIVATE PkgConfig::Z3)
# The time is spent inside Z3, so the code that builds its formulas needs little optimising.
target_compile_options(stomata_proofs-smt PRIVATE -O1)
