find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             OPTIONAL_COMPONENTS ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# Our warnings are for our code, and not for nanobind's.
get_directory_property(warnings COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
# STABLE_ABI takes effect where pip's build has asked for that component: from Python 3.12 on.
nanobind_add_module(labelprop_python STABLE_ABI NB_SUPPRESS_WARNINGS NOMINSIZE binding/module.cpp)
target_compile_options(labelprop_python PRIVATE ${warnings}
                       $<$<CXX_COMPILER_ID:MSVC>:/wd5030>)  # It does not know GCC's attributes.
target_link_libraries(labelprop_python PRIVATE labelprop_tables labelprop_pictures)

# The build has the whole package too, with its entry points, so that the tests can import it.
set(built ${CMAKE_CURRENT_BINARY_DIR})
# To a generator expression, Visual Studio and Xcode add no folder for the configuration.
set_target_properties(labelprop_python PROPERTIES OUTPUT_NAME _core
                      LIBRARY_OUTPUT_DIRECTORY $<1:${built}/labelprop>)
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*.py)
foreach(source IN LISTS sources)
  configure_file(${source} ${built}/${source} COPYONLY)
endforeach()
file(STRINGS ${PROJECT_SOURCE_DIR}/pyproject.toml entry_points REGEX "^entry-points")
list(TRANSFORM entry_points REPLACE "^.*\"(.+)\"\\.(.+) = \"(.+)\"$" "[\\1]\n\\2 = \\3\n")
set(metadata ${built}/labelprop.dist-info)
file(WRITE ${metadata}/entry_points.txt ${entry_points})
file(WRITE ${metadata}/METADATA "Name: labelprop-graph\nVersion: ${PROJECT_VERSION}\n")

if(SKBUILD)
  install(TARGETS labelprop_python LIBRARY DESTINATION labelprop)
  include(notices.cmake)
endif()
