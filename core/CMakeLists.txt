add_library(labelprop_core INTERFACE)
target_compile_features(labelprop_core INTERFACE cxx_std_20)
target_link_libraries(labelprop_core INTERFACE Threads::Threads)
if(labelprop_has_openmp)
  target_link_libraries(labelprop_core INTERFACE $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
endif()
labelprop_publish(core)
labelprop_pkg_config(labelprop "Libs: -pthread ${OpenMP_CXX_FLAGS}" ${OpenMP_CXX_FLAGS})

# Static, since what it shares with the headers is no stable ABI. Inside another project it is built
# only for a target that links it.
add_library(labelprop_compiled STATIC src/compiled.cpp)
target_link_libraries(labelprop_compiled PUBLIC labelprop::core)
target_compile_definitions(labelprop_compiled INTERFACE LABELPROP_COMPILED)
set_target_properties(labelprop_compiled PROPERTIES
                      EXCLUDE_FROM_ALL $<NOT:$<BOOL:${LABELPROP_INSTALL}>>
                      POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden
                      VISIBILITY_INLINES_HIDDEN ON)
labelprop_publish(compiled)
labelprop_pkg_config(labelprop-compiled
                     "Requires: labelprop\nLibs: -L\${libdir} -llabelprop_compiled"
                     -DLABELPROP_COMPILED)

# Not installed, and built only for a target that links it.
add_library(labelprop_distributed_variants STATIC EXCLUDE_FROM_ALL src/distributed_variants.cpp)
target_link_libraries(labelprop_distributed_variants PUBLIC labelprop::compiled)
target_compile_definitions(labelprop_distributed_variants
                           PUBLIC LABELPROP_ENGINE LABELPROP_COMPILED_DISTRIBUTED)
