cmake_minimum_required(VERSION 3.21)

file(STRINGS core/include/labelprop/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(labelprop VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Community detection by label propagation")

set(LABELPROP_BGL AUTO CACHE STRING "The adapter for the Boost Graph Library: ON, OFF or AUTO")
set(LABELPROP_IGRAPH AUTO CACHE STRING "The adapter for igraph: ON, OFF or AUTO")
set(LABELPROP_MPI AUTO CACHE STRING "The Parallel BGL and labelprop-mpi: ON, OFF or AUTO")
set(LABELPROP_OPENMP AUTO CACHE STRING "Follow the program's OpenMP settings: ON, OFF or AUTO")
option(LABELPROP_EXAMPLES "Build the commands, the benchmark and the examples" ${PROJECT_IS_TOP_LEVEL})
option(LABELPROP_INSTALL "Install the headers, libraries and packages" ${PROJECT_IS_TOP_LEVEL})
option(LABELPROP_PYTHON "Build the Python module, as pip does. It needs nanobind" OFF)
option(LABELPROP_TESTS "Build the tests, which need both adapters" OFF)
option(LABELPROP_SLOW_TESTS "With the tests, those that take long to build or to run" ON)
option(LABELPROP_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # Where a target is built as one unit, it is one.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)  # For an igraph or a Boost outside the system's folders.
endif()
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)  # clang-cl takes -Wall for all warnings.
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
                      $<$<BOOL:${LABELPROP_WERROR}>:-Werror>)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)  # An arc's id has 64 bits, and narrows wherever it is an index.
    add_compile_options(-Wno-conversion)
  endif()
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/libraries.cmake)

add_subdirectory(core)
if(labelprop_has_bgl)
  add_subdirectory(bgl_adapter)
endif()
if(labelprop_has_igraph)
  add_subdirectory(igraph_adapter)
endif()
if(LABELPROP_PYTHON)
  add_subdirectory(python_adapter)
endif()
if(LABELPROP_EXAMPLES OR LABELPROP_TESTS)
  add_subdirectory(apps)
  add_subdirectory(examples)
endif()
if(LABELPROP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(LABELPROP_INSTALL)
  include(cmake/package.cmake)
endif()
