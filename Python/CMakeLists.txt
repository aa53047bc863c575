# Puts the package, with Core for this machine, into python/ in the build folder.
set(package "${PROJECT_BINARY_DIR}/python/natural_neighbor")
string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
string(REPLACE "amd64" "x86_64" platform ${platform})
string(REPLACE "darwin" "macos" platform ${platform})

add_library(NaturalNeighborC MODULE native/Analysis.cpp native/Calls.cpp native/Regridding.cpp native/Table.cpp
  native/Task.cpp)
target_link_libraries(NaturalNeighborC PRIVATE NaturalNeighbor::Core NaturalNeighborReader)
set_target_properties(NaturalNeighborC PROPERTIES OUTPUT_NAME core PREFIX "" CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${package}/lib/${platform}")
nn_join_files(NaturalNeighborC 0)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(NaturalNeighborC PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map")
endif()
nn_enable_warnings(NaturalNeighborC)

add_custom_target(NaturalNeighborPython
  COMMAND "${CMAKE_COMMAND}" -E copy_directory "${CMAKE_CURRENT_SOURCE_DIR}/natural_neighbor" "${package}"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${package}/xml"
  COMMAND "${CMAKE_COMMAND}" -E copy ${NN_PROXY_FILES} "${package}/xml"
  COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_SOURCE_DIR}/NaturalNeighborPortable.py"
    "${PROJECT_SOURCE_DIR}/Core/options.json" "${PROJECT_SOURCE_DIR}/Core/combinations.json" "${package}")
add_dependencies(NaturalNeighborPython NaturalNeighborC)
