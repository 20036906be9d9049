# A user's project. It gets labelprop in the way that WAY names, and builds a program for each of
# the COMPONENTS.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(WAY STREQUAL "find_package")
  find_package(labelprop 0.1 REQUIRED COMPONENTS ${COMPONENTS})
elseif(WAY STREQUAL "add_subdirectory")
  add_subdirectory(${SOURCE} labelprop)
else()
  include(FetchContent)
  FetchContent_Declare(labelprop GIT_REPOSITORY file://${SOURCE} GIT_TAG main)
  FetchContent_MakeAvailable(labelprop)
endif()

if(TARGET labelprop_cli OR TARGET core_example OR TARGET test_core)
  message(FATAL_ERROR "labelprop builds its examples or tests inside another project.")
endif()

set(core_source examples/core_example.cpp)
set(bgl_source examples/bgl_example.cpp)
set(bgl_distributed_source examples/distributed_example.cpp)
set(igraph_source examples/igraph_example.c)
set(igraph_dropin_source tests/dropin/programs/plain_igraph.c)
foreach(component IN LISTS COMPONENTS)
  add_executable(use_${component} ${SOURCE}/${${component}_source})
  target_link_libraries(use_${component} PRIVATE labelprop::${component})
endforeach()
