# The module has nanobind compiled in, and with it robin-map. A wheel must carry their licenses,
# which are taken from the release that is built with.
set(notices ${SKBUILD_METADATA_DIR}/licenses)

execute_process(
  COMMAND ${Python_EXECUTABLE} -c "from importlib.metadata import files
print(next(each for each in files('nanobind') if each.name == 'LICENSE').locate().as_posix())"
  OUTPUT_VARIABLE nanobind_license OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${nanobind_license} DESTINATION ${notices} RENAME nanobind.txt)

# The license of robin-map is only in the first comment of its header.
file(READ ${nanobind_ROOT}/../ext/robin_map/include/tsl/robin_map.h header)
string(FIND "${header}" "#ifndef" comment_length)
string(SUBSTRING "${header}" 0 ${comment_length} comment)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${comment}")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt DESTINATION ${notices})
