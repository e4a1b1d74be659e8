# Debian's NLTK and Dask belong to the system's Python, which need not be first on the PATH.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
find_path(STOMATA_PYBIND11 pybind11/pybind11.h)
if(NOT Python_FOUND OR NOT STOMATA_PYBIND11 OR stomata_omissions)
  message(FATAL_ERROR "The Python module needs the Debian packages python3-dev and pybind11-dev,"
                      " and every part of stomata.${stomata_omissions}")
endif()

stomata_library(bindings HEADERS python)
stomata_bundle(bindings -Og ".")
target_link_libraries(stomata_bindings PRIVATE stomata::properties stomata::proofs-smt Python::Module)
target_include_directories(stomata_bindings SYSTEM PRIVATE ${STOMATA_PYBIND11})
target_compile_definitions(stomata_bindings PRIVATE STOMATA_VERSION="${PROJECT_VERSION}")
target_compile_options(stomata_bindings PRIVATE -fvisibility=hidden)

# The objects stand in the order that cli/CMakeLists.txt explains.
Python_add_library(stomata_python MODULE WITH_SOABI)
foreach(part optimized descriptions formats analysis reference bindings)
  target_sources(stomata_python PRIVATE $<TARGET_OBJECTS:stomata_${part}>)
endforeach()
target_link_libraries(stomata_python PRIVATE stomata::properties stomata::proofs-smt)
# Debian's RapidCheck is not position-independent, which does no harm if its symbols are local.
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit__native; local: *; };")
target_link_options(stomata_python PRIVATE -Wl,--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)

# This folder of the build is then one for PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/stomata)
set_target_properties(stomata_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/stomata stomata/*.py* stomata/py.typed)
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/stomata/${file} ${package}/${file} SYMBOLIC)
endforeach()
