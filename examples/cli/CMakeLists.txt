# All that reads files. The tests, the fuzzers and the benchmark link it too.
file(GLOB reader_sources CONFIGURE_DEPENDS input/*.cpp formats/*.cpp labels/*.cpp)
add_library(labelprop_readers STATIC ${reader_sources} escapes.cpp)
target_include_directories(labelprop_readers PUBLIC .)
target_link_libraries(labelprop_readers PUBLIC labelprop::core
                      PRIVATE Boost::headers EXPAT::EXPAT ZLIB::ZLIB)

# What labelprop and labelprop-mpi have in common.
add_library(labelprop_command STATIC arguments.cpp exit_status.cpp paths.cpp signals.cpp
            output/output_file.cpp output/report.cpp)
target_link_libraries(labelprop_command PUBLIC labelprop_readers PRIVATE Boost::program_options)
set_target_properties(labelprop_readers labelprop_command PROPERTIES UNITY_BUILD ON)

if(NOT labelprop_has_igraph)
  message(STATUS "labelprop: building without the command labelprop, which needs igraph")
  return()
endif()
add_executable(labelprop_cli main.cpp famous.cpp findings.cpp updates.cpp output/layout.cpp
               output/plot.cpp output/result_table.cpp output/svg.cpp)
target_link_libraries(labelprop_cli PRIVATE labelprop_command labelprop_variants
                      labelprop::igraph_dependency)
set_target_properties(labelprop_cli PROPERTIES OUTPUT_NAME labelprop UNITY_BUILD ON)
if(LABELPROP_INSTALL)
  install(TARGETS labelprop_cli)
  install(FILES labelprop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
