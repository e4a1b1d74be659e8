# stomata_library(NAME HEADERS folder…) defines stomata::NAME, which has no sources yet.
#
# Headers are included as "stomata/<folder>/…". A target sees only the folders of the targets it
# links, so the preprocessor enforces the layering as well as the linker.
function(stomata_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "HEADERS")
  add_library(stomata_${name} STATIC)
  add_library(stomata::${name} ALIAS stomata_${name})
  target_compile_features(stomata_${name} PUBLIC cxx_std_20)
  # For shared objects, such as the Python module. The option keeps the calls as quick as they were.
  set_target_properties(stomata_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(stomata_${name} PRIVATE -fno-semantic-interposition)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  foreach(folder ${arg_HEADERS})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${root}/stomata/${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/stomata/${folder} SYMBOLIC)
  endforeach()
  target_include_directories(stomata_${name} PUBLIC $<BUILD_INTERFACE:${root}>
                             INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include/compat>)
endfunction()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/compat)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/compat ${PROJECT_BINARY_DIR}/include/compat/stomata SYMBOLIC)

# stomata_bundle(NAME LEVEL REGEX) adds those sources below this folder that match and are not taken.
# They are compiled as one file, as most of a file's time goes into templates that the others use
# too, and in a Release build at that level of optimisation.
function(stomata_bundle name level regex)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  get_directory_property(taken stomata_taken)
  list(REMOVE_ITEM sources ${taken} "")
  set(chosen "")
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE relative)
    if(relative MATCHES "${regex}")
      list(APPEND chosen ${source})
    endif()
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY stomata_taken ${chosen})
  if(STOMATA_BUNDLES)
    list(JOIN chosen "\"\n#include \"" includes)
    set(chosen ${CMAKE_CURRENT_BINARY_DIR}/${name}${level}.cpp)
    file(CONFIGURE OUTPUT ${chosen} CONTENT "#include \"@includes@\"\n" @ONLY)
  endif()
  target_sources(stomata_${name} PRIVATE ${chosen})
  set_source_files_properties(${chosen} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
endfunction()
