add_library(labelprop_core INTERFACE)
target_compile_features(labelprop_core INTERFACE cxx_std_20)
target_link_libraries(labelprop_core INTERFACE Threads::Threads)
if(labelprop_has_openmp)
  target_link_libraries(labelprop_core INTERFACE $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
endif()
labelprop_publish(core)
labelprop_pkg_config(labelprop "Libs: -pthread ${OpenMP_CXX_FLAGS}" ${OpenMP_CXX_FLAGS})

# Not installed, and built only for a target that links it.
add_library(labelprop_variants STATIC EXCLUDE_FROM_ALL src/all_variants.cpp)
target_link_libraries(labelprop_variants PUBLIC labelprop::core)
target_compile_definitions(labelprop_variants PUBLIC LABELPROP_COMPILED_VARIANTS)
set_target_properties(labelprop_variants PROPERTIES
                      POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden
                      VISIBILITY_INLINES_HIDDEN ON)

add_library(labelprop_distributed_variants STATIC EXCLUDE_FROM_ALL src/distributed_variants.cpp)
target_link_libraries(labelprop_distributed_variants PUBLIC labelprop::core)
target_compile_definitions(labelprop_distributed_variants PUBLIC LABELPROP_COMPILED_VARIANTS)
