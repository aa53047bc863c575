# These need what ./run test makes besides the build: the portable plugin, and a virtual environment.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  string(REPLACE "test_" "Python." name "${name}")
  add_test(NAME ${name} COMMAND "${PROJECT_BINARY_DIR}/venv/bin/python" -B -m pytest -q -p no:cacheprovider "${script}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/portable/NaturalNeighbor;NN_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
# ParaView 6.0 has this VTK, and the virtual environment the newest.
add_test(NAME Python.vtk95 COMMAND "${PROJECT_BINARY_DIR}/venv/bin/python" -B -m pytest -q -p no:cacheprovider
  "${CMAKE_CURRENT_SOURCE_DIR}/test_datasets.py")
set_tests_properties(Python.vtk95 PROPERTIES TIMEOUT 900
  ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/portable/NaturalNeighbor:${PROJECT_BINARY_DIR}/vtk-9.5;NN_VTK=9.5")
