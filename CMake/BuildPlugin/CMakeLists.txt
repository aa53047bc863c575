# Builds the plugin with ParaView's SDK.
set(BUILD_SHARED_LIBS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  INSTALL_HEADERS OFF
  LIBRARY_DESTINATION lib
  LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}")
set_target_properties(NaturalNeighbor PROPERTIES EXCLUDE_FROM_ALL OFF)

# For ./run and the tests.
find_program(NN_PVPYTHON pvpython HINTS "${ParaView_PREFIX_PATH}/bin")
find_program(NN_PARAVIEW paraview HINTS "${ParaView_PREFIX_PATH}/bin")
get_target_property(plugin_folder NaturalNeighbor LIBRARY_OUTPUT_DIRECTORY)
set(NN_PLUGIN_FILE "${plugin_folder}/NaturalNeighbor${CMAKE_SHARED_MODULE_SUFFIX}" CACHE INTERNAL "")
