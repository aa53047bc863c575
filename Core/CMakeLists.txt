# The interpolation library. It needs no VTK, and this folder can be built alone.
cmake_minimum_required(VERSION 3.20)
if(NOT PROJECT_NAME)
  project(NaturalNeighbor VERSION 0.3.0 LANGUAGES CXX)
endif()
include(cmake/Settings.cmake)
include(cmake/Options.cmake)
include(cmake/Combinations.cmake)
nn_write_option_table("${CMAKE_CURRENT_SOURCE_DIR}/options.json" OptionTable.inc)
nn_write_combinations("${CMAKE_CURRENT_SOURCE_DIR}/combinations.json" Combinations.inc)

nn_find(libeigen3-dev Eigen3 NO_MODULE) # asked for 3.4, Eigen 5 would decline
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen ${Eigen3_VERSION} is too old: 3.4 or later is needed.")
endif()
nn_find(libtbb-dev TBB 2021)
nn_find(libhwy-dev hwy 1.0)
nn_find(pkg-config PkgConfig)
pkg_check_modules(GMPXX IMPORTED_TARGET gmpxx)
nn_require(GMPXX_FOUND GMP libgmp-dev)

function(nn_core_settings target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target} PRIVATE include src)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
  # Double-double arithmetic, and rounding samples and queries alike, rule out fused operations.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno -fno-semantic-interposition)
  nn_enable_warnings(${target})
endfunction()

# CGAL's target adds -frounding-math, which would slow our kernels: only these files get it.
add_library(NaturalNeighborCgal OBJECT
  src/domains/ConvexHull.cpp
  src/domains/InsertWalls.cpp
  src/domains/Predicates.cpp
  src/domains/Triangulate2.cpp
  src/domains/Triangulate3.cpp)
nn_core_settings(NaturalNeighborCgal)
target_link_libraries(NaturalNeighborCgal PRIVATE CGAL::CGAL)
nn_join_files(NaturalNeighborCgal 0)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" src/*.cpp)
get_target_property(cgal_sources NaturalNeighborCgal SOURCES)
# Files that are compiled once for each instruction set include themselves, so they stand alone.
set(vector_sources src/packets/PacketEvaluator.cpp src/coordinates/PackedCavity.cpp src/domains/Wide.cpp
  src/sphere/SpherePackets.cpp src/gradients/LaneFits.cpp src/smoothing/WeightedFit.cpp)
add_library(NaturalNeighborVectors OBJECT ${vector_sources})
nn_core_settings(NaturalNeighborVectors)
target_link_libraries(NaturalNeighborVectors PRIVATE hwy::hwy)
# These two passes take a fifth of GCC's time on the kernels' long straight-line code.
target_compile_options(NaturalNeighborVectors PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-gcse -fno-gcse-after-reload>)
# Vectors of no fixed size cannot be members of classes, so NEON serves those processors.
set(NN_SKIPPED_TARGETS 0 CACHE STRING "Further instruction sets to leave out, such as HWY_SSE4|HWY_AVX3")
mark_as_advanced(NN_SKIPPED_TARGETS)
target_compile_definitions(NaturalNeighborVectors PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3|HWY_AVX3_DL|${NN_SKIPPED_TARGETS})")

list(REMOVE_ITEM sources ${cgal_sources} ${vector_sources})
add_library(NaturalNeighborCore STATIC $<TARGET_OBJECTS:NaturalNeighborCgal> $<TARGET_OBJECTS:NaturalNeighborVectors>
  ${sources})
nn_join_files(NaturalNeighborCore 0)
if(NOT NN_UNITY_WHOLE)
  include(cmake/Units.cmake)
  nn_divide_into_units(NaturalNeighborCore ${sources})
endif()
add_library(NaturalNeighbor::Core ALIAS NaturalNeighborCore)
nn_core_settings(NaturalNeighborCore)
target_include_directories(NaturalNeighborCore PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_features(NaturalNeighborCore PUBLIC cxx_std_17)
target_include_directories(NaturalNeighborCore INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(NaturalNeighborCore PRIVATE TBB::tbb hwy::hwy PkgConfig::GMPXX)
set_target_properties(NaturalNeighborCore PROPERTIES EXPORT_NAME Core)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/NaturalNeighbor)
write_basic_package_version_file(NaturalNeighborConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS NaturalNeighborCore EXPORT NaturalNeighborTargets COMPONENT library)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(EXPORT NaturalNeighborTargets NAMESPACE NaturalNeighbor:: DESTINATION ${package_folder} COMPONENT library)
install(FILES cmake/NaturalNeighborConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/NaturalNeighborConfigVersion.cmake
  DESTINATION ${package_folder} COMPONENT library)
