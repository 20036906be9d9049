add_executable(core_example core_example.cpp)
target_link_libraries(core_example PRIVATE labelprop::core)

if(labelprop_has_bgl)
  add_executable(bgl_example bgl_example.cpp)
  target_link_libraries(bgl_example PRIVATE labelprop::bgl)
endif()

if(labelprop_has_igraph)
  add_executable(igraph_example igraph_example.c)
  target_link_libraries(igraph_example PRIVATE labelprop::igraph)
  set_target_properties(igraph_example PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
endif()

find_package(Boost 1.74 CONFIG QUIET COMPONENTS program_options)
if(labelprop_has_igraph AND TARGET Boost::program_options)
  add_subdirectory(cli)
  if(labelprop_has_bgl)
    add_subdirectory(benchmark)
  endif()
else()
  message(STATUS "labelprop: building without the command, which needs igraph and "
                 "Boost.Program_options (libboost-program-options-dev)")
endif()
