# The libraries are of the same kind as igraph. Shared ones would each hold a copy of a static igraph,
# with a generator and handlers that are not the program's.
set(kind SHARED)
set(pc_libs "")
if(labelprop_igraph_is_static)
  set(kind STATIC)
  # What a C program must link for the C++ in them.
  set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_ITEM runtime "" ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})  # MSVC has none.
  if(labelprop_has_openmp)
    list(APPEND runtime ${OpenMP_CXX_LIB_NAMES})
  endif()
  list(TRANSFORM runtime PREPEND -l REGEX "^[^-/]" OUTPUT_VARIABLE flags)
  list(APPEND flags ${CMAKE_THREAD_LIBS_INIT})
  list(APPEND runtime ${CMAKE_THREAD_LIBS_INIT})
  list(JOIN flags " " flags)
  list(JOIN labelprop_igraph_pc_STATIC_LDFLAGS " " igraph_flags)
  set(pc_libs " ${igraph_flags} ${flags}")
elseif(NOT WIN32 AND labelprop_igraph_folder
       AND NOT labelprop_igraph_folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
  set(pc_libs " -Wl,-rpath,${labelprop_igraph_folder}")
endif()

# With these facts of igraph's headers, a program that has other headers fails to compile.
find_path(igraph_headers igraph_version.h HINTS ${labelprop_igraph_includes} PATH_SUFFIXES igraph NO_CACHE REQUIRED)
file(READ ${igraph_headers}/igraph_version.h igraph_macros)
file(READ ${igraph_headers}/igraph_config.h igraph_config)
foreach(macro IGRAPH_VERSION_MAJOR IGRAPH_VERSION_MINOR IGRAPH_INTEGER_SIZE)
  if(NOT "${igraph_macros}${igraph_config}" MATCHES "#define +${macro} +([0-9]+)")
    message(FATAL_ERROR "The headers in ${igraph_headers} do not define ${macro}.")
  endif()
  set(${macro} ${CMAKE_MATCH_1})
endforeach()
set(generated ${CMAKE_CURRENT_BINARY_DIR}/include)
configure_file(igraph_labelprop_version.h.in ${generated}/igraph_labelprop_version.h @ONLY)
if(LABELPROP_INSTALL)
  install(FILES ${generated}/igraph_labelprop_version.h TYPE INCLUDE)
endif()

function(labelprop_igraph_settings target)
  target_include_directories(${target} PRIVATE include PUBLIC $<BUILD_INTERFACE:${generated}>)
  # The headers alone, since the shared drop-in must not link igraph.
  target_include_directories(${target} SYSTEM PRIVATE ${labelprop_igraph_includes})
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:labelprop::compiled>)
  set_target_properties(${target} PROPERTIES
                        POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden
                        VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# What each library has a private copy of.
add_library(labelprop_igraph_calls OBJECT src/call.cpp src/detection.cpp src/levels.cpp)
labelprop_igraph_settings(labelprop_igraph_calls)

# `scope` says whether the library links igraph itself, or only its users do.
function(labelprop_igraph_library name file soversion scope exports)
  set(target labelprop_${name})
  add_library(${target} ${kind} ${ARGN} $<TARGET_OBJECTS:labelprop_igraph_calls>)
  labelprop_igraph_settings(${target})
  target_link_libraries(${target} ${scope} labelprop::igraph_dependency)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} SOVERSION ${soversion}
                        VERSION ${soversion}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})
  if(kind STREQUAL STATIC)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:labelprop_compiled> $<TARGET_OBJECTS:labelprop_engine>)
    target_link_libraries(${target} INTERFACE ${runtime})
  elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
    target_link_options(${target} PRIVATE
                        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/${exports})
  endif()
  labelprop_publish(${name})
  string(REPLACE "_" "-" package ${file})
  labelprop_pkg_config(${package} "Requires: igraph\nLibs: -L\${libdir} -l${file}${pc_libs}")
endfunction()

# The SOVERSION rises whenever a struct or a function of the header changes. That of a drop-in
# stays 0, since users preload it by name.
labelprop_igraph_library(igraph igraph_labelprop 1 PUBLIC exports.map
                         src/analysis.cpp src/igraph_labelprop.cpp src/options.cpp src/statistics.cpp
                         src/timeline.cpp)
if(kind STREQUAL SHARED AND (WIN32 OR CYGWIN))
  target_compile_definitions(labelprop_igraph PRIVATE IGRAPH_LABELPROP_BUILDING_DLL)
endif()

# A library that defines these functions of igraph's. With `serves_any_series`, a shared one links no
# igraph, and uses its caller's.
function(labelprop_dropin name serves_any_series)
  cmake_parse_arguments(PARSE_ARGV 2 its "" "" "SOURCES;FUNCTIONS")
  set(target labelprop_igraph_${name})
  if(serves_any_series AND kind STREQUAL SHARED AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    labelprop_igraph_library(igraph_${name} igraph_labelprop_${name} 0 INTERFACE ${name}_exports.map
                             ${its_SOURCES} src/${name}_loaded.cpp src/callers_igraph.cpp)
    include(CheckLinkerFlag)
    check_linker_flag(CXX -static-libstdc++ labelprop_has_static_runtime)
    if(labelprop_has_static_runtime)
      target_sources(${target} PRIVATE src/callers_allocator.cpp)
      set_source_files_properties(src/callers_allocator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      target_link_options(${target} PRIVATE -static-libstdc++)
    endif()
  else()
    labelprop_igraph_library(igraph_${name} igraph_labelprop_${name} 0 PUBLIC ${name}_exports.map
                             ${its_SOURCES} src/${name}_linked.cpp)
  endif()
  if(WIN32 OR CYGWIN)
    # IGRAPH_STATIC keeps igraph's header from declaring dllimport what the drop-in defines. Microsoft
    # deprecates getenv.
    target_compile_definitions(${target} PRIVATE IGRAPH_STATIC _CRT_SECURE_NO_WARNINGS)
    if(kind STREQUAL SHARED)
      # A definition cannot say dllexport, since igraph's header has declared it without.
      list(JOIN its_FUNCTIONS "\n" lines)
      file(CONFIGURE OUTPUT ${name}.def CONTENT "EXPORTS\n${lines}\n")
      target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.def)
    endif()
  endif()
endfunction()

labelprop_dropin(dropin ON SOURCES src/dropin.cpp FUNCTIONS igraph_community_label_propagation)

set(functions igraph_community_multilevel igraph_community_leiden)
if(IGRAPH_VERSION_MAJOR GREATER 0)
  list(APPEND functions igraph_community_leiden_simple)
endif()
# See leiden_loaded.cpp for what it needs of the processor.
set(passes_words OFF)
if(CMAKE_SIZEOF_VOID_P EQUAL 8 AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|aarch64|arm64)$")
  set(passes_words ON)
endif()
labelprop_dropin(leiden ${passes_words} SOURCES src/leiden.cpp src/louvain.cpp src/search_rules.cpp
                 FUNCTIONS ${functions})
