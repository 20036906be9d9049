add_library(labelprop_bgl INTERFACE)
target_link_libraries(labelprop_bgl INTERFACE labelprop::core Boost::headers)
labelprop_publish(bgl)

# labelprop::compiled is enough for a BGL program. Once installed, the headers are in one folder,
# and labelprop-config.cmake adds Boost.
target_include_directories(labelprop_compiled INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
get_target_property(boost_includes Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(labelprop_compiled SYSTEM INTERFACE "$<BUILD_INTERFACE:${boost_includes}>")

if(labelprop_has_mpi)
  add_library(labelprop_bgl_distributed INTERFACE)
  target_link_libraries(labelprop_bgl_distributed INTERFACE labelprop::bgl Boost::graph_parallel
                        Boost::mpi Boost::serialization MPI::MPI_CXX)
  # Or else Boost 1.74 warns of its own headers.
  target_compile_definitions(labelprop_bgl_distributed INTERFACE BOOST_BIND_GLOBAL_PLACEHOLDERS)
  labelprop_publish(bgl_distributed)
endif()
