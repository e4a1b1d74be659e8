stomata_test(properties stomata::properties stomata::formats)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/queue queue)
add_test(NAME queue COMMAND queue)
# It must not pass by skipping everything.
set_tests_properties(queue PROPERTIES PASS_REGULAR_EXPRESSION "coarse-to-fine +held"
                                      FAIL_REGULAR_EXPRESSION "refuted")
