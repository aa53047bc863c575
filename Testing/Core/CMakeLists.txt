find_package(rapidcheck REQUIRED)
find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)


# The oracles are not under test, and take minutes to compile. A second build may borrow the first one's.
set(NN_ORACLES "" CACHE FILEPATH "The library Oracles of another build folder")
if(NN_ORACLES)
  add_library(Oracles STATIC IMPORTED)
  set_target_properties(Oracles PROPERTIES IMPORTED_LOCATION "${NN_ORACLES}")
else()
  add_library(Oracles STATIC support/CgalPlane.cpp support/CgalSmooth.cpp support/CgalSpace.cpp support/Definition.cpp)
  target_link_libraries(Oracles PRIVATE CGAL::CGAL NaturalNeighbor::Core)
  target_compile_options(Oracles PRIVATE -O1 -fno-sanitize=all)
endif()
target_link_libraries(Oracles INTERFACE NaturalNeighbor::Core $<LINK_ONLY:CGAL::CGAL>)

add_executable(CoreTests
  support/Fixtures.cpp
  support/HardInputs.cpp
  BoundaryTest.cpp
  CacheTest.cpp
  ControlTest.cpp
  CrossValidationTest.cpp
  DomainTest.cpp
  ExtrapolationTest.cpp
  GradientTest.cpp
  HardInputTest.cpp
  MemoryTest.cpp
  PacketTest.cpp
  PlacementTest.cpp
  PlaneTest.cpp
  PropertyTest.cpp
  RealDataTest.cpp
  SamplesTest.cpp
  SettingsTest.cpp
  SharingTest.cpp
  SmoothTest.cpp
  SurfaceTest.cpp
  TilesTest.cpp
  TuningTest.cpp
  VolumeTest.cpp
  WeightTest.cpp)
target_link_libraries(CoreTests PRIVATE Oracles Eigen3::Eigen GTest::gtest_main GTest::gmock hwy::hwy rapidcheck)
target_include_directories(CoreTests PRIVATE "${PROJECT_BINARY_DIR}/Core" "${PROJECT_SOURCE_DIR}/Core")
nn_add_tests(CoreTests Core.)
