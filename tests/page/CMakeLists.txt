# Debian's Selenium belongs to the system's Python, which need not be first on the PATH.
find_program(STOMATA_SYSTEM_PYTHON python3 HINTS /usr/bin)
add_test(NAME page
  COMMAND ${STOMATA_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/page_test.py $<TARGET_FILE:stomata>)
set_tests_properties(page PROPERTIES SKIP_RETURN_CODE 77)
