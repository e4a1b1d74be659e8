# These tests see only what a user sees: the program, and none of its libraries.
stomata_test(cli nlohmann_json::nlohmann_json fmt::fmt)
target_compile_definitions(test_cli PRIVATE STOMATA_PROGRAM="$<TARGET_FILE:stomata>")
add_dependencies(test_cli stomata)
