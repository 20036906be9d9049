function(labelprop_igraph_settings target)
  target_link_libraries(${target} PUBLIC labelprop::igraph_dependency PRIVATE labelprop::compiled)
  set_target_properties(${target} PROPERTIES
                        POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden
                        VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# What both libraries have a private copy of.
add_library(labelprop_igraph_calls STATIC src/call.cpp src/detection.cpp)
labelprop_igraph_settings(labelprop_igraph_calls)
target_include_directories(labelprop_igraph_calls PRIVATE include)

function(labelprop_igraph_library name file)
  add_library(labelprop_${name} SHARED ${ARGN})
  target_link_libraries(labelprop_${name} PRIVATE labelprop_igraph_calls)
  labelprop_igraph_settings(labelprop_${name})
  set_target_properties(labelprop_${name} PROPERTIES
                        OUTPUT_NAME ${file} VERSION ${PROJECT_VERSION} SOVERSION 0)
  if(UNIX AND NOT APPLE)
    target_link_options(labelprop_${name} PRIVATE
                        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
  endif()
  labelprop_publish(${name})
  string(REPLACE "_" "-" package ${file})
  labelprop_pkg_config(${package} "Requires: igraph\nLibs: -L\${libdir} -l${file}")
endfunction()

labelprop_igraph_library(igraph igraph_labelprop
                         src/analysis.cpp src/igraph_labelprop.cpp src/sized.cpp src/statistics.cpp)
labelprop_igraph_library(igraph_dropin igraph_labelprop_dropin src/dropin.cpp)
