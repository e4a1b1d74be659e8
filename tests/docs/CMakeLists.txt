find_program(STOMATA_PYTHON python3 REQUIRED)
add_test(NAME docs COMMAND ${STOMATA_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/commands.py
                           $<TARGET_FILE:stomata> ${PROJECT_SOURCE_DIR})
