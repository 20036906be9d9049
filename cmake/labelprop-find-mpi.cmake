# Sets labelprop_mpi_found, and finds what labelprop::bgl_distributed links.
set(labelprop_mpi_found FALSE)
find_package(Boost 1.74 CONFIG QUIET OPTIONAL_COMPONENTS graph_parallel mpi serialization)
if(TARGET Boost::graph_parallel AND TARGET Boost::mpi AND TARGET Boost::serialization)
  find_package(MPI 3 QUIET COMPONENTS CXX)
  set(labelprop_mpi_found ${MPI_CXX_FOUND})
endif()
