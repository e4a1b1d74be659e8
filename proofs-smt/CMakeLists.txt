stomata_library(proofs-smt HEADERS proofs-smt)
# The time is spent inside Z3, so the code that builds its formulas needs little optimising.
stomata_bundle(proofs-smt -Og ".")
target_link_libraries(stomata_proofs-smt PUBLIC stomata::reference PRIVATE PkgConfig::Z3)
