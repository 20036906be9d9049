file(GLOB generator_sources CONFIGURE_DEPENDS generators/*.cpp)
add_library(labelprop_generators STATIC ${generator_sources})
target_include_directories(labelprop_generators PUBLIC .)
target_link_libraries(labelprop_generators PUBLIC labelprop::compiled PRIVATE Boost::headers ZLIB::ZLIB)

file(GLOB benchmark_sources CONFIGURE_DEPENDS *.cpp peers/*.cpp suites/*.cpp)
add_executable(labelprop-benchmark ${benchmark_sources})
target_link_libraries(labelprop-benchmark PRIVATE labelprop_generators labelprop_readers
                      labelprop::igraph Boost::program_options ${CMAKE_DL_LIBS}
                      $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
target_compile_definitions(labelprop-benchmark PRIVATE
                           BOOST_BIND_GLOBAL_PLACEHOLDERS  # Or Boost 1.74 warns of its own headers.
                           LABELPROP_COMPILER="${CMAKE_CXX_COMPILER}"
                           LABELPROP_ENGINE_LIBRARY="$<TARGET_FILE:labelprop_compiled>"
                           LABELPROP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           LABELPROP_DROPIN="$<TARGET_FILE:labelprop_igraph_dropin>"
                           LABELPROP_LEIDEN="$<TARGET_FILE:labelprop_igraph_leiden>"
                           LABELPROP_PEERS="${CMAKE_CURRENT_SOURCE_DIR}/peers")
set_target_properties(labelprop_generators labelprop-benchmark PROPERTIES UNITY_BUILD ON)
add_dependencies(labelprop-benchmark labelprop_cli labelprop_igraph_dropin labelprop_igraph_leiden)
