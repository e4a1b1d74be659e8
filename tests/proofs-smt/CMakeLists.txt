stomata_test(proofs-smt stomata::proofs-smt stomata::properties PkgConfig::Z3)
