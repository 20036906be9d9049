# Makes the target labelprop_<name> known as labelprop::<name>, in this build and once installed,
# with the headers in the current folder's include/.
function(labelprop_publish name)
  add_library(labelprop::${name} ALIAS labelprop_${name})
  set_target_properties(labelprop_${name} PROPERTIES EXPORT_NAME ${name})
  get_target_property(type labelprop_${name} TYPE)
  set(scope PUBLIC)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set(scope INTERFACE)
  endif()
  target_include_directories(labelprop_${name} ${scope}
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(NOT type STREQUAL "INTERFACE_LIBRARY")  # Inside another project, only what it links is built.
    set_target_properties(labelprop_${name} PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${LABELPROP_INSTALL}>>)
  endif()
  if(LABELPROP_INSTALL)
    install(DIRECTORY include/ TYPE INCLUDE)
    install(TARGETS labelprop_${name} EXPORT labelprop-${name})
    install(EXPORT labelprop-${name} NAMESPACE labelprop::
            DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/labelprop)
  endif()
endfunction()

# Installs <package>.pc, with the given lines and any further compiler flags. Its paths are
# relative to the file itself, so that the install can move.
function(labelprop_pkg_config package lines)
  if(NOT LABELPROP_INSTALL)
    return()
  endif()
  set(cflags "")
  foreach(flag IN LISTS ARGN)
    string(APPEND cflags " ${flag}")
  endforeach()
  file(RELATIVE_PATH includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
       ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(${PROJECT_SOURCE_DIR}/cmake/package.pc.in ${package}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${package}.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
