if(PARAVIEW_USE_QT)
  set(gui UI_RESOURCES icons/NaturalNeighborIcons.qrc DOCUMENTATION_DIR "${CMAKE_CURRENT_SOURCE_DIR}/help")
endif()

paraview_add_plugin(NaturalNeighbor
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES NaturalNeighbor::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${NN_PROXY_FILES}
  ${gui})
