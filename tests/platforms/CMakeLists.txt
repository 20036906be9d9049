# The checks that need neither igraph nor POSIX, as a project of their own.
# run.sh runs them on this machine, and tests/packaging/platforms.sh in emulators.
# BOOST is a folder with Boost's headers alone.
cmake_minimum_required(VERSION 3.21)
project(platforms LANGUAGES C CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
foreach(part BGL IGRAPH MPI OPENMP)
  set(LABELPROP_${part} OFF CACHE STRING "")
endforeach()
set(LABELPROP_WERROR ON CACHE BOOL "")
add_subdirectory(${root} labelprop)

# The library is built as it ships. The tests' own code is not, to save time.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
add_compile_options($<IF:$<BOOL:${MSVC}>,/bigobj,-O0> $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
include_directories(${root}/tests ${root}/apps/benchmark ${root}/bgl_adapter/include)
include_directories(SYSTEM ${BOOST})
link_libraries(labelprop::compiled)

add_library(support STATIC ../support/graphs.cpp
            ${root}/apps/benchmark/generators/generators.cpp
            ${root}/apps/benchmark/generators/lfr.cpp
            ${root}/apps/benchmark/generators/planted.cpp
            ${root}/apps/benchmark/generators/shapes.cpp)
link_libraries(support)

add_executable(results results.cpp)
add_executable(checks main.cpp ../bgl_adapter/arguments_test.cpp ../core/forms_test.cpp
               ../core/graph_test.cpp ../core/labels_test.cpp ../core/variant_text_test.cpp
               ../cxx17/interface_test.cpp ../support/checks.cpp ../support/forms.cpp)
