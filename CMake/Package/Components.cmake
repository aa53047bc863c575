# The .deb must not own paraview.conf, which other packages may add to. Its scripts edit that file.
if(CPACK_GENERATOR STREQUAL DEB)
  list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build)
  set(CPACK_INSTALL_CMAKE_PROJECTS "${build};NaturalNeighbor;plugin;/" "${build};NaturalNeighbor;library;/")
endif()
