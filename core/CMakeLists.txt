# What both ways of using the library need of the system.
function(labelprop_link_threads target scope)
  target_link_libraries(${target} ${scope} Threads::Threads)
  # That may only link the library. Before glibc 2.34, the engine starts no thread without the flag.
  target_compile_options(${target} ${scope}
                         $<$<AND:$<PLATFORM_ID:Linux>,$<COMPILE_LANGUAGE:CXX>>:-pthread>)
  if(labelprop_has_openmp)
    target_link_libraries(${target} ${scope} $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
  endif()
endfunction()

# Without optimization, the engine nears the usual limit on the sections of an object on Windows.
set(big_objects $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/bigobj>
                $<$<AND:$<PLATFORM_ID:Windows>,$<COMPILE_LANG_AND_ID:CXX,GNU>>:-Wa$<COMMA>-mbig-obj>)

add_library(labelprop_core INTERFACE)
target_compile_features(labelprop_core INTERFACE cxx_std_20)
target_compile_options(labelprop_core INTERFACE ${big_objects})
labelprop_link_threads(labelprop_core INTERFACE)
labelprop_publish(core)
labelprop_pkg_config(labelprop "Libs: -pthread ${OpenMP_CXX_FLAGS}" -pthread ${OpenMP_CXX_FLAGS})

# Static, since what it shares with the headers is no stable ABI. Inside another project it is built
# only for a target that links it.
add_library(labelprop_compiled STATIC src/modular.cpp src/plurality.cpp src/graph.cpp)
target_compile_features(labelprop_compiled PRIVATE cxx_std_20 INTERFACE cxx_std_17)
target_compile_definitions(labelprop_compiled PUBLIC LABELPROP_COMPILED)
target_compile_options(labelprop_compiled PRIVATE ${big_objects})
labelprop_link_threads(labelprop_compiled PUBLIC)
set_target_properties(labelprop_compiled PROPERTIES
                      EXCLUDE_FROM_ALL $<NOT:$<BOOL:${LABELPROP_INSTALL}>>
                      POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD OFF
                      CXX_VISIBILITY_PRESET hidden
                      VISIBILITY_INLINES_HIDDEN ON)
# The x87's wider registers round differently, which would change the labels on 32-bit x86.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__i386__ "" labelprop_is_x86_32)
if(labelprop_is_x86_32 AND NOT MSVC)
  target_compile_options(labelprop_compiled PRIVATE -msse2 -mfpmath=sse)
endif()
# So does a fused multiply-add, which GCC and Clang use wherever the processor has one.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(labelprop_compiled PRIVATE $<$<BOOL:${MSVC}>:/clang:>-ffp-contract=off)
endif()
labelprop_publish(compiled)
labelprop_pkg_config(labelprop-compiled
                     "Requires: labelprop\nLibs: -L\${libdir} -llabelprop_compiled"
                     -DLABELPROP_COMPILED)

# The next two are not installed, and are built only for a target that links them.

# The rules for tables, which the commands and the Python package share.
file(GLOB table_sources CONFIGURE_DEPENDS src/tables/*.cpp)
add_library(labelprop_tables STATIC EXCLUDE_FROM_ALL ${table_sources})
target_include_directories(labelprop_tables PUBLIC src)
target_link_libraries(labelprop_tables PUBLIC labelprop::compiled)
set_target_properties(labelprop_tables PROPERTIES UNITY_BUILD ON POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_library(labelprop_distributed_variants STATIC EXCLUDE_FROM_ALL src/distributed_variants.cpp)
target_include_directories(labelprop_distributed_variants PUBLIC src)
target_link_libraries(labelprop_distributed_variants PUBLIC labelprop::compiled)
