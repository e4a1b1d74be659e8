include(GoogleTest)
stomata_test_program(claims stomata::properties stomata::proofs-smt)
# Seeded, and failed unless most cases are nontrivial.
gtest_discover_tests(test_claims DISCOVERY_MODE PRE_TEST PROPERTIES
                     ENVIRONMENT "RC_PARAMS=seed=1 max_success=60 max_discard_ratio=1")
