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

# The build has the whole package too, so that the tests can import it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/labelprop)
file(MAKE_DIRECTORY ${package})
set_target_properties(labelprop_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS labelprop/*.py)
foreach(source IN LISTS sources)
  configure_file(${source} ${package} COPYONLY)
endforeach()

if(SKBUILD)
  install(TARGETS labelprop_python LIBRARY DESTINATION labelprop)
endif()
