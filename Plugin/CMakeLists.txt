if(PARAVIEW_USE_QT)
  paraview_plugin_add_auto_start(CLASS_NAME pqNaturalNeighborViews STARTUP startUp SHUTDOWN shutDown
    INTERFACES interfaces SOURCES sources)
  set(gui UI_RESOURCES icons/NaturalNeighborIcons.qrc DOCUMENTATION_DIR "${CMAKE_CURRENT_SOURCE_DIR}/help"
    UI_INTERFACES ${interfaces} SOURCES ${sources} Views/pqNaturalNeighborViews.cxx)
endif()

paraview_add_plugin(NaturalNeighbor
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES NaturalNeighbor::Filters NaturalNeighbor::Properties
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Properties/vtk.module"
  SERVER_MANAGER_XML ${NN_PROXY_FILES}
  ${gui})
target_include_directories(NaturalNeighbor PRIVATE Views)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Else our calls of std::vector's functions go to ParaView's copies, which in Debian are not optimised.
  target_link_options(NaturalNeighbor PRIVATE LINKER:-Bsymbolic-functions)
endif()

# ParaView writes a small file for each class, and names these targets. The linter takes ours without those.
foreach(target IN ITEMS NaturalNeighbor vtkNaturalNeighborFiltersCS vtkNaturalNeighborPropertiesCS)
  if(TARGET ${target} AND NOT NN_UNITY_WHOLE)
    nn_join_files(${target} 0)
  endif()
endforeach()
# Newer versions of CMake would join this too. It includes the plugin's header, which has no guard in ParaView 5.13.
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/NaturalNeighbor_autogen/mocs_compilation.cpp"
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
