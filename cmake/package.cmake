# `cpack` in the build folder makes a Debian package of what install.cmake installs.

# Whoever builds the package maintains it. A clone without an identity takes the last commit's.
if(NOT CPACK_PACKAGE_CONTACT)
  function(stomata_ask_git result)
    execute_process(COMMAND git ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                    OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    set(${result} "${answer}" PARENT_SCOPE)
  endfunction()
  stomata_ask_git(git_name config user.name)
  stomata_ask_git(git_email config user.email)
  if(git_name AND git_email)
    set(CPACK_PACKAGE_CONTACT "${git_name} <${git_email}>")
  else()
    stomata_ask_git(CPACK_PACKAGE_CONTACT log -1 "--format=%an <%ae>")
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION
    "The program stomata, with its examples, and its C++ headers and static libraries.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)

# What a project needs to link the libraries: the packages that dependencies.cmake names.
file(READ ${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake needs)
string(REGEX REPLACE "STREQUAL \"cli\".*" "" needs "${needs}")
string(REGEX MATCHALL "[a-z0-9]+-dev" packages "${needs}")
list(REMOVE_DUPLICATES packages)
list(JOIN packages ", " packages)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, pkgconf, ${packages}")

include(CPack)
