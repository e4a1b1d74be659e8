# Puts the page's HTML, CSS and JavaScript into page_sources.hpp, so that the program needs no files.
function(read_page_sources variable)
  set(all "")
  foreach(name ${ARGN})
    set(path ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND all "${text}")
  endforeach()
  set(${variable} "${all}" PARENT_SCOPE)
endfunction()

read_page_sources(page_skeleton page.html)
read_page_sources(page_style page.css)
read_page_sources(page_script elements.js views.js trees.js derivation.js storages.js tables.js
                  panel.js stepper.js)
configure_file(${CMAKE_CURRENT_LIST_DIR}/page_sources.hpp.in page/page_sources.hpp @ONLY)
target_include_directories(stomata_formats PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page)
