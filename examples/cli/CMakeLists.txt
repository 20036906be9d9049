# All that reads files. The tests, the fuzzers and the benchmark link it too.
file(GLOB reader_sources CONFIGURE_DEPENDS input/*.cpp formats/*.cpp labels/*.cpp)
list(APPEND reader_sources ${CMAKE_CURRENT_SOURCE_DIR}/escapes.cpp)
add_library(labelprop_readers STATIC ${reader_sources})
target_include_directories(labelprop_readers PUBLIC .)
target_link_libraries(labelprop_readers PUBLIC labelprop::core
                      PRIVATE Boost::headers EXPAT::EXPAT ZLIB::ZLIB)

file(GLOB sources CONFIGURE_DEPENDS *.cpp output/*.cpp)
list(REMOVE_ITEM sources ${reader_sources})
add_executable(labelprop_cli ${sources})
target_link_libraries(labelprop_cli PRIVATE labelprop_readers labelprop_variants
                      labelprop::igraph_dependency Boost::program_options)
set_target_properties(labelprop_cli PROPERTIES OUTPUT_NAME labelprop)
set_target_properties(labelprop_readers labelprop_cli PROPERTIES UNITY_BUILD ON)
if(LABELPROP_INSTALL)
  install(TARGETS labelprop_cli)
  install(FILES labelprop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
