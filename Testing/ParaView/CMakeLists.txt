# Each test_*.py is run by pytest inside pvpython, with the plugin loaded.
if(PARAVIEW_USE_MPI)
  find_program(NN_MPIEXEC mpiexec)
endif()
set(portable "${PROJECT_BINARY_DIR}/portable/NaturalNeighbor/NaturalNeighborPortable.py")
set(environment "NN_PLUGIN=$<TARGET_FILE:NaturalNeighbor>" "NN_PORTABLE=${portable}"
  "PYTHONPATH=${PROJECT_SOURCE_DIR}/Testing/Common/site" PYTHONDONTWRITEBYTECODE=1
  "NN_PVPYTHON=${NN_PVPYTHON}" "NN_PARAVIEW=${NN_PARAVIEW}"
  "NN_MPIEXEC=$<$<BOOL:${NN_MPIEXEC}>:${NN_MPIEXEC}>" "NN_DATA_DIR=${NN_DATA_DIR}" "NN_BUILD=${PROJECT_BINARY_DIR}")
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  string(REPLACE "test_" "ParaView." name "${name}")
  add_test(NAME ${name} COMMAND "${NN_PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/run_pytest.py" "${script}")
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 900
    SKIP_RETURN_CODE 77
    ENVIRONMENT "${environment}")
endforeach()
# The portable plugin takes the same tests, but for those of packages and ranks, and those that are slow in Core.
foreach(group "changes;pipeline;image;dataset;cells;geometry;reader;stored;boundaries;periodic;units;sweep" "smooth;noise;regridding;together;accuracy;shapes;manual;display;gui")
  list(GET group 0 name)
  list(TRANSFORM group REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/test_\\0.py")
  add_test(NAME Portable.${name} COMMAND "${NN_PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/run_pytest.py" ${group})
  set_tests_properties(Portable.${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "${environment};NN_PLUGIN=${portable}")
endforeach()
# The longest start first, so that no core is left idle at the end.
set_tests_properties(ParaView.examples Portable.changes Portable.smooth PROPERTIES COST 100)
# Ranks wait for one another in a loop, which is very slow on a core that they must share with other tests.
set_tests_properties(ParaView.parallel PROPERTIES RUN_SERIAL ON)
