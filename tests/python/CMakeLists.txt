find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
add_test(NAME python
  COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(python PROPERTIES ENVIRONMENT
  "PYTHONPATH=${PROJECT_BINARY_DIR}/python;STOMATA_PROGRAM=$<TARGET_FILE:stomata>")
