if(NOT TARGET labelprop::bgl OR NOT TARGET labelprop_cli)
  message(FATAL_ERROR "The tests need Boost, Boost.Program_options, igraph, Expat, libarchive, nlohmann/json and zlib.")
endif()
if(labelprop_igraph_is_static)
  message(FATAL_ERROR "The tests need a shared igraph, to load the drop-in beside it.")
endif()
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

# The libraries and the commands are built as they ship. The tests' own code is not, to save time.
add_compile_definitions(_GLIBCXX_ASSERTIONS)
if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[23]")
  add_compile_options(-O1)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC labelprop_generators labelprop::compiled
                      labelprop::igraph_dependency Boost::unit_test_framework)
target_compile_definitions(test_support PRIVATE
                           LABELPROP_BIN_DIR="$<TARGET_FILE_DIR:labelprop_cli>")

# One executable, and one test for ctest, from all .cpp files of a folder. They are compiled as one
# unit, since Boost's headers take longer than most of them.
function(labelprop_suite folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_support ${ARGN})
  set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ON)
  if(NOT folder MATCHES "^(core|engine|dropin)$")  # The others take longer to compile than to run.
    target_compile_options(test_${folder} PRIVATE -O0)
  endif()
  add_test(NAME ${folder} COMMAND test_${folder} --report_level=short)
  set_tests_properties(${folder} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# With the include path of the target and any further flags, each misuse in the source gives its one error.
function(labelprop_misuse target source)
  add_test(NAME ${target}_misuse
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/misuse.sh ${CMAKE_CURRENT_SOURCE_DIR}/${source}
                   ${CMAKE_CXX_COMPILER} ${ARGN}
                   "-I$<JOIN:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,;-I>"
           COMMAND_EXPAND_LISTS)
endfunction()

labelprop_suite(core)
labelprop_suite(engine $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
target_include_directories(test_engine PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
# It calls the entry points in the shared library, and so links none of the tests' support.
add_executable(test_cxx17 cxx17/interface_test.cpp support/main.cpp)
target_link_libraries(test_cxx17 PRIVATE labelprop::bgl Boost::unit_test_framework)
target_compile_options(test_cxx17 PRIVATE -O0)
set_target_properties(test_cxx17 PROPERTIES CXX_STANDARD 17)
add_test(NAME cxx17 COMMAND test_cxx17 --report_level=short)
labelprop_suite(bgl_adapter)
labelprop_suite(dropin labelprop::igraph ${CMAKE_DL_LIBS})
labelprop_suite(igraph_adapter labelprop::igraph)
labelprop_suite(command labelprop::igraph)
add_dependencies(test_command labelprop_cli)
target_compile_definitions(test_command PRIVATE LABELPROP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
labelprop_suite(distributed labelprop_distributed_objects)
labelprop_suite(formats labelprop_readers)
target_compile_definitions(test_formats PRIVATE
                           LABELPROP_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/formats/samples")

# The fuzzer takes the readers from the build under ASan, which thus count their branches.
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_FLAGS_RELEASE MATCHES "sanitize=address")
  add_executable(fuzz_readers EXCLUDE_FROM_ALL fuzz/fuzz_readers.cpp
                 ${PROJECT_SOURCE_DIR}/apps/command/detection/updates.cpp)
  target_link_libraries(fuzz_readers PRIVATE labelprop_readers -fsanitize=fuzzer)
  target_include_directories(fuzz_readers PRIVATE .)
  target_compile_options(fuzz_readers PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(labelprop_readers PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(labelprop_tables PRIVATE -fsanitize=fuzzer-no-link)
endif()

add_executable(plain_igraph dropin/programs/plain_igraph.c)
target_link_libraries(plain_igraph PRIVATE labelprop::igraph_dependency)
add_executable(plain_igraph_linked dropin/programs/plain_igraph.c)
target_link_libraries(plain_igraph_linked PRIVATE labelprop::igraph_dropin)
add_executable(leiden_cases dropin/programs/leiden_cases.c)
target_link_libraries(leiden_cases PRIVATE labelprop::igraph_dependency)
add_executable(leiden_cases_linked dropin/programs/leiden_cases.c)
target_link_libraries(leiden_cases_linked PRIVATE labelprop::igraph_leiden)
add_library(other_series SHARED dropin/programs/other_series.c)
target_link_libraries(other_series PRIVATE labelprop::igraph_dependency)
add_library(igraph_module MODULE dropin/programs/igraph_module.c)
target_link_libraries(igraph_module PRIVATE labelprop::igraph_dependency)
add_executable(load_module dropin/programs/load_module.c)
target_link_libraries(load_module PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_dropin plain_igraph plain_igraph_linked leiden_cases leiden_cases_linked
                 other_series igraph_module load_module)
target_compile_definitions(test_dropin PRIVATE
                           LABELPROP_LIBRARY="$<TARGET_FILE:labelprop_igraph>"
                           LABELPROP_DROPIN="$<TARGET_FILE:labelprop_igraph_dropin>"
                           LABELPROP_LEIDEN="$<TARGET_FILE:labelprop_igraph_leiden>"
                           LABELPROP_MODULE="$<TARGET_FILE:igraph_module>"
                           LABELPROP_OTHER_SERIES="$<TARGET_FILE:other_series>")

set(programs core_example bgl_example igraph_example labelprop-benchmark)
if(labelprop_has_mpi)
  list(APPEND programs distributed_example labelprop-mpi)
endif()
if(NOT LABELPROP_SLOW_TESTS)
  set_target_properties(${programs} PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

labelprop_suite(bgl_graphs)
labelprop_suite(networks labelprop_readers)
add_dependencies(test_networks labelprop_cli)
labelprop_suite(against_igraph)
labelprop_suite(programs)
set_tests_properties(against_igraph PROPERTIES COST 100)

if(labelprop_has_mpi)
  add_executable(parallel_bgl mpi/programs/parallel_bgl.cpp)
  target_link_libraries(parallel_bgl PRIVATE test_support labelprop::bgl_distributed)
  labelprop_suite(mpi)
  add_dependencies(test_mpi parallel_bgl labelprop_cli ${programs})
  # On one machine, Open MPI need not look for a network, and a rank that waits must not hold a core.
  set_tests_properties(mpi PROPERTIES COST 90 ENVIRONMENT
                       "OMPI_MCA_pml=ob1;OMPI_MCA_btl=self,vader;OMPI_MCA_mpi_yield_when_idle=1")
  labelprop_misuse(parallel_bgl mpi/programs/parallel_bgl.cpp -std=c++20)
else()
  message(STATUS "labelprop: the tests under mpirun are left out")
endif()

# With the library and nothing else: no Boost, no igraph and no flag for OpenMP.
add_executable(standalone core/standalone/standalone.cpp)
target_link_libraries(standalone PRIVATE labelprop::core)
add_dependencies(test_programs standalone ${programs})
foreach(program standalone ${programs})
  target_compile_options(${program} PRIVATE -O0)
endforeach()

# A program from the code blocks in Markdown files, which is built and run.
function(labelprop_programs name language)
  add_custom_command(OUTPUT ${name}.${language} DEPENDS ${ARGN} docs/extract.awk
                     COMMAND awk -v language=${language} -v output=${name}.${language}
                             -f ${CMAKE_CURRENT_SOURCE_DIR}/docs/extract.awk ${ARGN})
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.${language})
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*/*.md)
labelprop_programs(docs_c c ${pages})
target_link_libraries(docs_c PRIVATE labelprop::igraph)
labelprop_programs(docs_cpp cpp ${pages})
target_link_libraries(docs_cpp PRIVATE labelprop::bgl)
set_target_properties(docs_cpp PROPERTIES CXX_STANDARD 17)
target_compile_options(docs_cpp PRIVATE -Wno-pedantic)  # Designated initializers are an extension there.
labelprop_programs(released cpp ${CMAKE_CURRENT_SOURCE_DIR}/released/programs.md)
target_link_libraries(released PRIVATE labelprop::bgl)
labelprop_programs(released_c c ${CMAKE_CURRENT_SOURCE_DIR}/released/programs.md)
target_link_libraries(released_c PRIVATE labelprop::igraph)

if(LABELPROP_PYTHON)
  target_compile_options(labelprop_python PRIVATE -O0)
  add_executable(c_labels python/c_labels.c)
  target_link_libraries(c_labels PRIVATE labelprop::igraph)
  add_executable(bgl_labels python/bgl_labels.cpp)
  target_link_libraries(bgl_labels PRIVATE labelprop::bgl)
  target_compile_options(bgl_labels PRIVATE -O0)
  add_test(NAME python
           COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=$<TARGET_FILE_DIR:labelprop_python>/..
                   LABELPROP_BIN_DIR=$<TARGET_FILE_DIR:labelprop_cli>
                   ${Python_EXECUTABLE} -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/python)
endif()

add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers.sh)

labelprop_misuse(test_bgl_adapter bgl_adapter/misuse/misuse.cpp -std=c++17)
