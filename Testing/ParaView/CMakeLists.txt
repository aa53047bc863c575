# Each test_*.py is run by pytest inside pvpython, with the plugin loaded.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  string(REPLACE "test_" "ParaView." name "${name}")
  add_test(NAME ${name} COMMAND "${NN_PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/run_pytest.py" "${script}")
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 900
    SKIP_RETURN_CODE 77
    ENVIRONMENT "NN_PLUGIN=$<TARGET_FILE:NaturalNeighbor>;NN_PVPYTHON=${NN_PVPYTHON};NN_DATA_DIR=${NN_DATA_DIR}")
endforeach()
