# All that reads files. The tests, the fuzzers and the benchmark link it too.
file(GLOB reader_sources CONFIGURE_DEPENDS input/*.cpp formats/*.cpp labels/*.cpp support/*.cpp)
add_library(labelprop_readers STATIC ${reader_sources})
target_include_directories(labelprop_readers PUBLIC .)
target_link_libraries(labelprop_readers PUBLIC labelprop_tables
                      PRIVATE EXPAT::EXPAT LibArchive::LibArchive nlohmann_json::nlohmann_json ZLIB::ZLIB)

# What labelprop and labelprop-mpi have in common.
file(GLOB command_sources CONFIGURE_DEPENDS arguments/*.cpp process/*.cpp)
add_library(labelprop_command STATIC ${command_sources} output/output_file.cpp output/report.cpp
            output/community_tables.cpp output/table_file.cpp)
target_link_libraries(labelprop_command PUBLIC labelprop_readers PRIVATE Boost::program_options)
set_target_properties(labelprop_readers labelprop_command PROPERTIES UNITY_BUILD ON)

if(NOT labelprop_has_igraph)
  message(STATUS "labelprop: building without the command labelprop, which needs igraph")
  return()
endif()
file(GLOB detection_sources CONFIGURE_DEPENDS detection/*.cpp runs/*.cpp)
add_executable(labelprop_cli main.cpp ${detection_sources} output/graph_files.cpp
               output/result_table.cpp output/svg.cpp output/xml_result.cpp)
target_link_libraries(labelprop_cli PRIVATE labelprop_command labelprop_pictures labelprop::igraph_dependency)
set_target_properties(labelprop_cli PROPERTIES OUTPUT_NAME labelprop UNITY_BUILD ON)
if(LABELPROP_INSTALL)
  install(TARGETS labelprop_cli)
  install(FILES labelprop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
