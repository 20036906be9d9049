find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# Our warnings are for our code, and not for nanobind's.
get_directory_property(warnings COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
nanobind_add_module(labelprop_python NB_SUPPRESS_WARNINGS NOMINSIZE binding/module.cpp)
target_compile_options(labelprop_python PRIVATE ${warnings})
target_link_libraries(labelprop_python PRIVATE labelprop::compiled)

# The build has the whole package too, with its entry points, so that the tests can import it.
set(built ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(labelprop_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${built}/labelprop)
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*.py)
foreach(source IN LISTS sources)
  configure_file(${source} ${built}/${source} COPYONLY)
endforeach()
file(STRINGS ${PROJECT_SOURCE_DIR}/pyproject.toml entry_points REGEX "^entry-points")
list(TRANSFORM entry_points REPLACE "^.*\"(.+)\"\\.(.+) = \"(.+)\"$" "[\\1]\n\\2 = \\3\n")
file(WRITE ${built}/labelprop.dist-info/entry_points.txt ${entry_points})
file(WRITE ${built}/labelprop.dist-info/METADATA "Name: labelprop\nVersion: ${PROJECT_VERSION}\n")

if(SKBUILD)
  install(TARGETS labelprop_python LIBRARY DESTINATION labelprop)
endif()
