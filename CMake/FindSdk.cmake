# Finds ParaView.
#
# Debian 13 renames ParaView's Python modules after its CMake files have named them, and those files then stop at
# what is missing. They are passed over if their targets exist already, and the plugin needs none of them.
file(GLOB listings "/usr/lib/*/cmake/paraview-*/ParaViewPython*-targets.cmake"
  "/usr/lib/*/cmake/paraview-*/vtk/VTKPython-targets.cmake")
file(GLOB renamed "/usr/lib/python3/dist-packages/vtkmodules/vtkCommonCore.cpython-*.so")
if(renamed AND (NOT ParaView_DIR OR ParaView_DIR MATCHES "^/(usr/)?lib/"))
  foreach(listing IN LISTS listings)
    file(STRINGS "${listing}" declarations REGEX "^add_library\\(")
    foreach(declaration IN LISTS declarations)
      string(REGEX MATCH "\\(([^ ]+) ([A-Z]+)" _ "${declaration}")
      if(NOT TARGET ${CMAKE_MATCH_1})
        add_library(${CMAKE_MATCH_1} ${CMAKE_MATCH_2} IMPORTED)
      endif()
    endforeach()
  endforeach()
endif()
find_package(ParaView REQUIRED) # asked for 5.11, ParaView 6 would decline
if(ParaView_VERSION VERSION_LESS 5.11)
  message(FATAL_ERROR "ParaView ${ParaView_VERSION} is too old: 5.11 or later is needed. Try the portable plugin.")
endif()
