add_library(labelprop_bgl INTERFACE)
target_link_libraries(labelprop_bgl INTERFACE labelprop::core Boost::headers)
labelprop_publish(bgl)

if(labelprop_has_mpi)
  add_library(labelprop_bgl_distributed INTERFACE)
  target_link_libraries(labelprop_bgl_distributed INTERFACE labelprop::bgl Boost::graph_parallel
                        Boost::mpi Boost::serialization MPI::MPI_CXX)
  # The first, or else Boost 1.74 warns of its own headers. labelprop/config.hpp explains the second.
  target_compile_definitions(labelprop_bgl_distributed INTERFACE BOOST_BIND_GLOBAL_PLACEHOLDERS
                             LABELPROP_ENGINE)
  labelprop_publish(bgl_distributed)
endif()
