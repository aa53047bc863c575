find_package(GTest REQUIRED)
include(GoogleTest)

# The tests' own code is not under test, and takes minutes to compile. A build under a sanitizer may borrow it.
set(NN_TESTS_FROM "" CACHE PATH "Another build folder, whose compiled tests are linked to this one's Core and reader")
# The part of that which the oracles are.
set(NN_ORACLES "" CACHE FILEPATH "The library Oracles of another build folder")

# Makes a program of the tests in `<program>Code`, a static library, which test the library `tested`.
function(nn_add_tests program prefix tested shares)
  set(code ${program}Code)
  target_link_libraries(${code} PUBLIC ${tested} GTest::gtest_main GTest::gmock)
  target_compile_options(${code} PRIVATE -O0) # they compile for longer than they run
  nn_join_files(${code} 13)
  if(NN_TESTS_FROM)
    set_target_properties(${code} PROPERTIES EXCLUDE_FROM_ALL ON)
    file(RELATIVE_PATH folder "${PROJECT_BINARY_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
    file(CONFIGURE OUTPUT empty.cpp CONTENT "")
    add_executable(${program} "${CMAKE_CURRENT_BINARY_DIR}/empty.cpp")
    # Of an inline function that both have, the linker keeps the first copy, which must be the sanitized one.
    set(archives $<TARGET_FILE:${tested}> "${NN_TESTS_FROM}/${folder}/lib${code}.a")
    target_link_libraries(${program} PRIVATE -Wl,--whole-archive ${archives} -Wl,--no-whole-archive)
  else()
    add_executable(${program} $<TARGET_OBJECTS:${code}>)
  endif()
  get_target_property(libraries ${code} LINK_LIBRARIES)
  target_link_libraries(${program} PRIVATE ${libraries})
  if(NOT NN_SANITIZE)
    gtest_discover_tests(${program} TEST_PREFIX ${prefix} NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
      WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" PROPERTIES TIMEOUT 600 ENVIRONMENT "NN_DATA_DIR=${NN_DATA_DIR}")
    return()
  endif()
  # Under ASan most tests are quicker than the start and end of a process, so each process takes a share of them.
  math(EXPR last "${shares} - 1")
  foreach(share RANGE ${last})
    add_test(NAME ${prefix}share_${share} COMMAND ${program} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(${prefix}share_${share} PROPERTIES TIMEOUT 900
      ENVIRONMENT "NN_DATA_DIR=${NN_DATA_DIR};GTEST_TOTAL_SHARDS=${shares};GTEST_SHARD_INDEX=${share}")
  endforeach()
endfunction()

add_subdirectory(Core)
add_subdirectory(Reader)
if(NN_BUILD_PLUGIN)
  add_subdirectory(ParaView)
  add_subdirectory(Python)
endif()
