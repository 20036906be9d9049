# Installs what find_package(labelprop) reads, and describes the .deb for CPack.
include(CMakePackageConfigHelpers)

configure_file(cmake/labelprop-config.cmake.in labelprop-config.cmake @ONLY)
write_basic_package_version_file(labelprop-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/labelprop-config.cmake
              ${PROJECT_BINARY_DIR}/labelprop-config-version.cmake
              cmake/labelprop-find-igraph.cmake cmake/labelprop-find-mpi.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/labelprop)
install(FILES LICENSE TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The labelprop developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # With it, installing runs ldconfig.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, libigraph-dev, pkg-config")
  include(CPack)
endif()
