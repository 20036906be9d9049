# The engine is compiled once, for both kinds of library. Only the entry points are compiled for
# each, since the shared library exports them and the static one hides them.

include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__i386__ "" labelprop_is_x86_32)
set(is_gnu_like $<CXX_COMPILER_ID:GNU,Clang,AppleClang>)
set(for_clang $<$<BOOL:${MSVC}>:/clang:>)

# Makes the library labelprop_<name> from these folders of src/. It is built only if it is installed
# or linked.
function(labelprop_engine_part name kind)
  set(target labelprop_${name})
  add_library(${target} ${kind})
  # Each folder is compiled as one unit. That halves the time, and lets its files inline each other.
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS src/${folder}/*.cpp)
    get_filename_component(group ${folder} NAME)
    if(LABELPROP_ONE_UNIT)
      set(group ${name})
    endif()
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP
                        EXCLUDE_FROM_ALL ON POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target} PRIVATE include src)
  target_compile_features(${target} PRIVATE cxx_std_20 INTERFACE cxx_std_17)
  # A seed must give the same labels everywhere, whatever the flags of a project around this one.
  # Fused multiply-adds, reordered sums and the x87's wider registers all round differently.
  target_compile_options(${target} PRIVATE
      "$<${is_gnu_like}:${for_clang}-fno-fast-math;${for_clang}-ffp-contract=off>"
      "$<$<AND:$<BOOL:${labelprop_is_x86_32}>,$<NOT:$<BOOL:${MSVC}>>>:-msse2;-mfpmath=sse>"
      # Before glibc 2.34, the engine starts no thread without the flag.
      $<$<PLATFORM_ID:Linux>:-pthread>
      # Without optimization, a unit nears the usual limit on the sections of an object on Windows.
      $<$<CXX_COMPILER_ID:MSVC>:/bigobj>
      $<$<AND:$<PLATFORM_ID:Windows>,$<CXX_COMPILER_ID:GNU>>:-Wa$<COMMA>-mbig-obj>)
  target_link_libraries(${target} PRIVATE Threads::Threads)
  if(labelprop_has_openmp)
    target_link_libraries(${target} PRIVATE OpenMP::OpenMP_CXX)
  endif()
endfunction()

# Its headers hold inline code that depends on the library, so each minor release has its own name.
function(labelprop_shared_settings target file)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_link_options(${target} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
endfunction()
set(exporting $<$<PLATFORM_ID:Windows,CYGWIN>:LABELPROP_BUILDING_DLL>)

set(folders support graph rounds scores multilevel limits seeded variants analysis tracking)
list(TRANSFORM folders PREPEND engine/)
labelprop_engine_part(engine OBJECT ${folders})
target_sources(labelprop_engine PRIVATE src/engine/tuning.cpp)
target_compile_definitions(labelprop_engine PRIVATE LABELPROP_STATIC)

labelprop_engine_part(compiled STATIC engine/entries)
target_sources(labelprop_compiled PRIVATE $<TARGET_OBJECTS:labelprop_engine>)
target_compile_definitions(labelprop_compiled PUBLIC LABELPROP_STATIC)
# The compiler cannot hide the standard library's templates that the engine instantiates.
set(hiding "")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  set(hiding -Wl,--exclude-libs,liblabelprop_compiled.a)
  target_link_libraries(labelprop_compiled INTERFACE ${hiding})
endif()
labelprop_publish(compiled)
labelprop_pkg_config(labelprop-compiled
                     "Libs: -L\${libdir} -llabelprop_compiled ${hiding} -pthread ${OpenMP_CXX_FLAGS}"

                     -DLABELPROP_STATIC)

if(LABELPROP_SHARED)
  labelprop_engine_part(core SHARED engine/entries)
  target_sources(labelprop_core PRIVATE $<TARGET_OBJECTS:labelprop_engine>)
  target_compile_definitions(labelprop_core PRIVATE ${exporting})
  labelprop_shared_settings(labelprop_core labelprop)
  set(run_path "")
  if(NOT WIN32 AND NOT CMAKE_INSTALL_FULL_LIBDIR IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    set(run_path " -Wl,-rpath,\${libdir}")
  endif()
  labelprop_pkg_config(labelprop "Libs: -L\${libdir} -llabelprop${run_path}")
else()
  add_library(labelprop_core INTERFACE)
  target_link_libraries(labelprop_core INTERFACE labelprop::compiled)
  labelprop_pkg_config(labelprop "Requires: labelprop-compiled")
endif()
labelprop_publish(core)

# What runs on ranks. It knows no MPI. If it is shared, it has a private copy of the engine.
labelprop_engine_part(distributed_objects OBJECT engine/distributed)
target_compile_definitions(labelprop_distributed_objects PRIVATE
                           $<IF:$<BOOL:${LABELPROP_SHARED}>,${exporting},LABELPROP_STATIC>)
if(labelprop_has_mpi)
  if(LABELPROP_SHARED)
    add_library(labelprop_distributed SHARED $<TARGET_OBJECTS:labelprop_distributed_objects>)
    target_link_libraries(labelprop_distributed PRIVATE labelprop::compiled)
    labelprop_shared_settings(labelprop_distributed labelprop_distributed)
  else()
    add_library(labelprop_distributed STATIC $<TARGET_OBJECTS:labelprop_distributed_objects>)
  endif()
  target_link_libraries(labelprop_distributed INTERFACE labelprop::core)
  labelprop_publish(distributed)
endif()

# The rules for tables and the plots, which the commands and the Python package share. They are not
# installed.
foreach(part tables pictures)
  file(GLOB sources CONFIGURE_DEPENDS src/${part}/*.cpp)
  add_library(labelprop_${part} STATIC EXCLUDE_FROM_ALL ${sources})
  target_include_directories(labelprop_${part} PUBLIC src)
  target_link_libraries(labelprop_${part} PUBLIC labelprop::compiled)
  set_target_properties(labelprop_${part} PROPERTIES UNITY_BUILD ON POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
endforeach()
