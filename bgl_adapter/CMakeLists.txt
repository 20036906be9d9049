add_library(labelprop_bgl INTERFACE)
target_link_libraries(labelprop_bgl INTERFACE labelprop::core Boost::headers)
labelprop_publish(bgl)

# Once installed, all headers are in one folder. So here too, a BGL program may link any of the three
# targets. labelprop::compiled brings Boost's headers as well, which labelprop-config.cmake repeats.
foreach(target labelprop_core labelprop_compiled)
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endforeach()
get_target_property(boost_includes Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(labelprop_compiled SYSTEM INTERFACE "$<BUILD_INTERFACE:${boost_includes}>")

if(labelprop_has_mpi)
  add_library(labelprop_bgl_distributed INTERFACE)
  target_link_libraries(labelprop_bgl_distributed INTERFACE labelprop::bgl labelprop::distributed
                        Boost::graph_parallel Boost::mpi Boost::serialization MPI::MPI_CXX)
  # Or else Boost 1.74 warns of its own headers.
  target_compile_definitions(labelprop_bgl_distributed INTERFACE BOOST_BIND_GLOBAL_PLACEHOLDERS)
  labelprop_publish(bgl_distributed)
endif()
