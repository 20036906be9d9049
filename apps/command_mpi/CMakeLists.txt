file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(labelprop-mpi ${sources})
target_link_libraries(labelprop-mpi PRIVATE labelprop_command labelprop_distributed_objects
                      Boost::mpi MPI::MPI_CXX)
set_target_properties(labelprop-mpi PROPERTIES UNITY_BUILD ON)
if(LABELPROP_INSTALL)
  install(TARGETS labelprop-mpi)
  install(FILES labelprop-mpi.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
