# The first target that asks compiles the headers, and the others use them.
function(stomata_share_precompiled_headers target)
  if(NOT PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  if(NOT TARGET stomata_precompiled)
    file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
    add_library(stomata_precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cpp)
    target_link_libraries(stomata_precompiled PRIVATE fmt::fmt PkgConfig::GMPXX)
    target_precompile_headers(stomata_precompiled PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)
  endif()
  target_precompile_headers(${target} REUSE_FROM stomata_precompiled)
endfunction()

# stomata_library(NAME SOURCES file… HEADERS folder…) defines stomata::NAME.
#
# Headers are included as "stomata/<folder>/…". A target sees only the folders of the targets it
# links, so the preprocessor enforces the layering as well as the linker.
function(stomata_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;HEADERS")
  add_library(stomata_${name} STATIC ${arg_SOURCES})
  add_library(stomata::${name} ALIAS stomata_${name})
  target_compile_features(stomata_${name} PUBLIC cxx_std_20)

  stomata_share_precompiled_headers(stomata_${name})
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  foreach(folder ${arg_HEADERS})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${root}/stomata/${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/stomata/${folder} SYMBOLIC)
  endforeach()
  target_include_directories(stomata_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()
