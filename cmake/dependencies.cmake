# Sets labelprop_has_<part> for each optional part. A part that is ON must find what it needs, and
# one that is AUTO is left out if it does not.

function(labelprop_settle part setting found needs)
  if(${setting} AND ${found})
    set(labelprop_has_${part} TRUE PARENT_SCOPE)
  elseif(${setting} STREQUAL "AUTO")
    message(STATUS "labelprop: building without ${part}, which needs ${needs}")
  elseif(${setting})
    message(FATAL_ERROR "${setting} is ON, but it needs ${needs}.")
  endif()
endfunction()

find_package(Threads REQUIRED)

if(LABELPROP_OPENMP)
  find_package(OpenMP QUIET COMPONENTS CXX)
endif()
labelprop_settle(openmp LABELPROP_OPENMP OpenMP_CXX_FOUND "a compiler with OpenMP")

if(LABELPROP_BGL)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
labelprop_settle(bgl LABELPROP_BGL Boost_FOUND "Boost 1.74 or later (libboost-dev)")

if(LABELPROP_MPI AND labelprop_has_bgl)
  include(cmake/labelprop-find-mpi.cmake)
endif()
labelprop_settle(mpi LABELPROP_MPI labelprop_mpi_found
                 "MPI and the Parallel BGL (libboost-mpi-dev, libboost-graph-parallel-dev)")

if(LABELPROP_IGRAPH)
  include(cmake/labelprop-find-igraph.cmake)
endif()
labelprop_settle(igraph LABELPROP_IGRAPH labelprop_igraph_found
                 "igraph 0.10 or 1.x (libigraph-dev) and pkg-config")
