add_test(NAME layout COMMAND ${STOMATA_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/layout_test.py
                             ${PROJECT_SOURCE_DIR})
