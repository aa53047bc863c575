find_package(GTest REQUIRED)
include(GoogleTest)

function(nn_add_tests program prefix)
  target_compile_options(${program} PRIVATE -O0) # they compile for longer than they run
  set_target_properties(${program} PROPERTIES UNITY_BUILD ${NN_UNITY} UNITY_BUILD_BATCH_SIZE 10)
  gtest_discover_tests(${program} TEST_PREFIX ${prefix} NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
    PROPERTIES TIMEOUT 600 ENVIRONMENT "NN_DATA_DIR=${NN_DATA_DIR}")
endfunction()

add_subdirectory(Core)
add_subdirectory(Reader)
if(NN_BUILD_PLUGIN)
  add_subdirectory(ParaView)
  add_subdirectory(Python)
endif()
